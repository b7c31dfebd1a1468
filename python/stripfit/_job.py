"""Jobs: items with the settings of their strip."""

from __future__ import annotations

import json
import warnings
from collections.abc import Iterable, Mapping
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, Union

from stripfit import _native
from stripfit._items import Item, read_items, row_namer
from stripfit._settings import spell_settings
from stripfit._tables import is_pandas
from stripfit._values import Defect, Path, Settings, Stock, Tape, Widths, from_json, whole

if TYPE_CHECKING:
    from typing_extensions import Unpack

# Arrays and DataFrames are iterable too.
Source: TypeAlias = Union["Job", Path, bytes, Iterable[Any]]


class Job:
    """Items and the settings of their strip, checked. The width or the stock may be left for `pack` to give."""

    _origin: Any = None

    def __init__(self, items: Source, width: Widths = None, **settings: Unpack[Settings]) -> None:
        """Take the same items and settings as `pack`."""
        self._native = native_job(items, width, settings, needs_width=False)
        self._origin = origin_of(items, self._native)
        #: One line on how the input was understood.
        self.description: str = self._native.description()

    @cached_property
    def items(self) -> list[Item]:
        """The items in the order given, with sizes as int or Decimal."""
        return [_item(**fields) for fields in self.to_dict(exact=True)["items"]]

    @cached_property
    def stock(self) -> list[Stock]:
        """The sheets in the order given, likewise. A job for a strip has none."""
        entries = self.to_dict(exact=True).get("stock", [])
        return [Stock(**fields | {"defects": tuple(_defects(fields))}) for fields in entries]

    @cached_property
    def defects(self) -> list[Defect]:
        """The defects of the roll, likewise. Those of a sheet are in its `Stock`."""
        return _defects(self.to_dict(exact=True))

    @cached_property
    def tapes(self) -> list[Tape]:
        """The kinds of edge banding."""
        return [Tape(**fields) for fields in self.to_dict(exact=True).get("tapes", [])]

    @property
    def plans(self) -> list[dict[str, Any]]:
        """How each table was understood: what each column holds, and what each row is."""
        plans: list[dict[str, Any]] = json.loads(self._native.plans())
        return plans

    @property
    def width(self) -> float | list[float] | Literal["auto"] | None:
        """The width of the strip, a list if there are several, "auto", or None if it is not set, as on stock."""
        if self._native.widths() == ["auto"]:
            return "auto"
        widths = [json.loads(text) for text in self._native.widths()]
        return widths if len(widths) > 1 else next(iter(widths), None)

    def to_dict(self, *, exact: bool = False) -> dict[str, Any]:
        """The job as its JSON file has it. With `exact`, decimals are Decimal instead of float."""
        return from_json(self._native.json(), exact)

    def save(self, path: Path) -> None:
        """Write the job to a .json file, which appears whole or not at all."""
        self._native.save(path)

    def __repr__(self) -> str:
        items, pieces = self._native.counts()
        if count := self._native.stock_count():
            return f"<Job: {items} items, {pieces} pieces, {count} size{'s' * (count != 1)} of stock>"
        return f"<Job: {items} items, {pieces} pieces, width {' or '.join(self._native.widths()) or 'not set'}>"

    def __getstate__(self) -> tuple[Any, ...]:
        return self._native.json(), self.description, self._origin

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        # An earlier release pickled no origin.
        document, self.description, *origin = state
        self._origin = next(iter(origin), None)
        self._native = _native.Job.parse(document, [], False, "measured")


def _item(grain_implied: bool = False, **fields: Any) -> Item:
    return Item(**fields | {"grain": None} if grain_implied else fields)


def _defects(owner: Mapping[str, Any]) -> list[Defect]:
    return [Defect(**fields) for fields in owner.get("defects", [])]


def native_job(items: Source, width: Widths, settings: Mapping[str, object], *, needs_width: bool) -> _native.Job:
    """The job that the arguments of a public function stand for. Its warnings go to that function's caller."""
    spelled = spell_settings(width, settings)
    if isinstance(items, Job):
        if not spelled and (items._native.widths() or items._native.stock_count() or not needs_width):
            return items._native
        # Only trimming changes the size of a picture that is measured already.
        pictures: Literal["opened", "measured"] = "opened" if "trim" in dict(spelled) else "measured"
        job = _native.Job.parse(items._native.json(), spelled, needs_width, pictures)
    elif isinstance(items, str | PathLike):
        job = _native.Job.read([items], spelled, needs_width)
    elif isinstance(items, bytes):
        # The bytes may be a stranger's, who must not name files here.
        job = _native.Job.parse(items, spelled, needs_width, "dropped")
    else:
        job = read_items(items, spelled, needs_width)
    for warning in job.warnings(row_namer(items)):
        warnings.warn(warning, stacklevel=3)
    return job


def origin_of(items: Any, job: _native.Job) -> Any:
    """If the job's items came from a DataFrame of pandas, their rows of it."""
    if isinstance(items, Job):
        return items._origin if items._native.counts()[0] == job.counts()[0] else None
    if not is_pandas(items):
        return None
    is_whole = job.counts()[0] == len(items)
    return items.copy() if is_whole else items.iloc[[row - 1 for row in job.source_rows()]].copy()


def wrap(native: _native.Job) -> Job:
    """The public form of a job that has been read."""
    job = Job.__new__(Job)
    job._native, job.description = native, native.description()
    return job


def read(source: Path | Iterable[Path] | bytes, width: Widths = None, **settings: Unpack[Settings]) -> Job:
    """Read a job from the files or folders that the command line reads, or from bytes, whose items lose pictures."""
    return wrap(native_job(source, width, settings, needs_width=False))


def generate(family: str, size: int, *, seed: int = 0) -> Job:
    """Make one of the paper's families of jobs or a random one, as `stripfit generate` does."""
    return wrap(_native.Job.generate(family, whole("size", size), whole("seed", seed)))
