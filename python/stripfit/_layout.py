"""Layouts, and the check of one from elsewhere."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property
from itertools import starmap
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, Union

from stripfit import _native
from stripfit._errors import StripfitError
from stripfit._frames import place_records, placement_frame
from stripfit._job import Job, Source, native_job, origin_of, wrap
from stripfit._tables import is_frame
from stripfit._values import Path, Settings, Widths, from_json, to_json

if TYPE_CHECKING:
    from typing_extensions import Unpack

LayoutSource: TypeAlias = Union["Layout", Path, bytes, Iterable[Any]]

# A notebook keeps every picture in its file, and pixels then take less room than shapes.
_MAX_SHAPES = 5000


@dataclass(slots=True)
class Placement:
    """One piece. (`x`, `y`) is its lower left corner on its sheet, and `width` and `height` are as placed.

    On a bar, `y` is where it begins and `height` is its length.
    """

    item: int
    id: str | None
    x: float
    y: float
    width: float
    height: float
    rotated: bool = False
    sheet: int = 0
    #: Whether the job kept it where it was. It still equals the placement that it was kept from.
    kept: bool = field(default=False, compare=False, repr=False)
    #: Whether it is kept and made already, so that it is not printed, cut or labelled again.
    done: bool = field(default=False, compare=False, repr=False)

    def __setstate__(self, state: tuple[None, dict[str, object]]) -> None:
        # An earlier release pickled fewer fields.
        for name, value in {"kept": False, "done": False, **state[1]}.items():
            setattr(self, name, value)


@dataclass(frozen=True)
class Offcut:
    """A remainder of a stock sheet that is worth keeping. (`x`, `y`) is its lower left corner."""

    sheet: int
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Cut:
    """A guillotine cut. One across runs from x = `from_` to `to`, and the blade takes the spacing from y = `position`.

    One along is the same with x and y swapped. Stages count from 1.
    """

    sheet: int
    stage: int
    direction: Literal["across", "along"]
    position: float
    from_: float
    to: float


@dataclass(frozen=True)
class Sawing:
    """What the guillotine cuts of a layout ask of the person at the saw."""

    cuts: int
    #: The last stage that has a cut, be that only a trim.
    stages: int
    #: How many parts must be turned, because their next cut crosses the one that made them.
    turns: int
    fence_settings: int


@dataclass(frozen=True)
class Outcome:
    """What came of one of several widths: a layout, or else the reason why it was passed over."""

    width: float
    layout: Layout | None
    reason: str | None


class Layout:
    """A checked layout, as `pack`, `verify` and `read_layout` return it.

    Lengths are int when they are whole and float otherwise; `to_dict(exact=True)` has them as Decimal.
    """

    def __init__(self, native: _native.Layout, outcomes: Iterable[Outcome] = (), origin: Any = None) -> None:
        self._native = native
        self._origin = origin
        facts = native.facts()
        self._pieces: int = facts["pieces"]
        self._is_on_stock: bool = facts["is_on_stock"]
        #: The width of the strip, or of the widest stock.
        self.width: float = facts["width"]
        #: The length of strip used, end margins included.
        self.height: float = facts["height"]
        #: No layout of the job is shorter. On stock it is 0, since the bound is on the cost.
        self.lower_bound: float = facts["lower_bound"]
        #: With `width="auto"`, on one sheet: no box that holds the job has less area.
        self.area_bound: float | None = facts["area_bound"]
        #: What proves the lower bound, or "stated" if it was only read from a file.
        self.bound_source: str = facts["bound_source"]
        #: Whether the height equals the lower bound; on stock, whether the cost or the value equals its bound.
        self.optimal: bool = facts["optimal"]
        #: 0.02 means at most 2 % above the optimum.
        self.gap: float = facts["gap"]
        #: The share of the used strip that the pieces cover, from 0 to 1.
        self.utilization: float = facts["utilization"]
        #: The length of each sheet. A strip that is not cut is one sheet.
        self.sheets: list[float] = facts["sheets"]
        #: On a cut roll with defects, where each sheet begins on the roll. Otherwise empty.
        self.sheet_starts: list[float] = facts["sheet_starts"]
        #: The height times the price, if the job has one. On stock, the sum of the sheets' prices, or else areas.
        self.cost: float | None = facts["cost"]
        #: On stock, if no piece is left out: no layout of the job costs less.
        self.cost_bound: float | None = facts["cost_bound"]
        #: For each sheet, its index in `job.stock`. Empty on a strip.
        self.sheet_stock: list[int] = facts["sheet_stock"]
        #: With `partial` or with fillers: how many pieces are left out, by the index of their item.
        self.unplaced: dict[int, int] = dict(facts["unplaced"])
        #: With `partial`: the value of the pieces placed.
        self.value: float | None = facts["value"]
        #: If pieces are left out: no layout of the job has more value.
        self.value_bound: float | None = facts["value_bound"]
        #: The length of each kind of edge banding, by its id.
        self.tapes: dict[str, float] = dict(facts["tapes"])
        #: "mm", "cm", "m" or "in", if it is known.
        self.unit: str | None = facts["unit"]
        #: An outcome for each width, if several were tried.
        self.outcomes: list[Outcome] = list(outcomes)

    @cached_property
    def placements(self) -> list[Placement]:
        """One placement for each copy."""
        return list(starmap(Placement, self._native.placements()))

    @cached_property
    def offcuts(self) -> list[Offcut]:
        """The remainders of stock sheets that are worth keeping."""
        return list(starmap(Offcut, self._native.offcuts()))

    @cached_property
    def cuts(self) -> list[Cut]:
        """The guillotine cuts in the order of sawing, if the job asks for them."""
        return list(starmap(Cut, self._native.cuts()))

    @cached_property
    def sawing(self) -> Sawing:
        """The work that those cuts take."""
        return Sawing(*self._native.sawing())

    @cached_property
    def patterns(self) -> list[list[int]]:
        """The indices of the sheets, with equal ones in one list."""
        return self._native.patterns()

    @cached_property
    def job(self) -> Job:
        """The job that was packed, at the best of several widths. A width of "auto" stays so."""
        return wrap(_native.Job.parse(self._native.job_json(), [], True, "measured"))

    def to_dataframe(self) -> Any:
        """The placements as a pandas DataFrame, with the edge banding and the extra columns of their items.

        If the items were a DataFrame, its index is among those columns, under the name that `reset_index` gives it.
        """
        return placement_frame(self._native, self._origin)

    def to_dict(self, *, exact: bool = False) -> dict[str, Any]:
        """The layout as its JSON file has it. With `exact`, decimals are Decimal instead of float."""
        return from_json(self.render("json"), exact)

    def render(self, format: str, *, labels: str | None = None) -> bytes:
        """The contents of a file.

        The format is "json", "csv", "offcuts.csv", "stock.csv", "svg", "cut.svg", "pdf", "labels.pdf", "plot.pdf",
        "png", "dxf", "xlsx", "print.pdf", or for a single sheet "print.png". `labels` is as for `save`.
        """
        self._warn_of(f"layout.{format}")
        return self._native.render(format, labels)

    def save(self, path: Path, *, labels: str | None = None) -> None:
        """Write a file in the format of its ending. It appears whole or not at all.

        With several sheets, "job.print.png" becomes "job-1.print.png" and so on. `labels` says what a
        ".labels.pdf" is printed on, such as "Letter", "L7163" or "89x36mm".
        """
        self._warn_of(path)
        self._native.save(path, labels)

    def _warn_of(self, path: Path) -> None:
        if warning := self._native.warning(path):
            warnings.warn(warning, stacklevel=3)

    def __str__(self) -> str:
        return self._native.summary().rstrip("\n")

    def __repr__(self) -> str:
        if self._is_on_stock:
            place = f"on {self._native.counted_sheets()}"
            is_for_cost = self.value_bound is None
            kind, bound = ("cost bound", self.cost_bound) if is_for_cost else ("value bound", self.value_bound)
        else:
            place = f"in {self.width} x {self.height}{f' {self.unit}' if self.unit else ''}"
            kind, bound = "lower bound", self.lower_bound
        verdict = "optimal" if self.optimal else f"{kind} {bound}"
        if self.bound_source == "stated":
            verdict = f"stated bound {bound}"
        left_out = f", {sum(self.unplaced.values())} left out" if self.unplaced else ""
        # Rounded down, as in the summary.
        used = int(self.utilization * 1000 + 1e-9) / 10
        pieces = f"{self._pieces} piece{'s' * (self._pieces != 1)}"
        return f"<Layout: {pieces} {place}{left_out}, {used:.1f}% used, {verdict}>"

    def _repr_svg_(self) -> str | None:
        if self._pieces > _MAX_SHAPES:
            return None
        # The size on screen, in place of the true size.
        return re.sub(
            r'width="\S+" height="\S+" (viewBox="0 0 (\S+) (\S+)")',
            r'width="\2" height="\3" \1',
            self.render("svg").decode(),
            count=1,
        )

    def _repr_png_(self) -> bytes | None:
        return self.render("png") if self._pieces > _MAX_SHAPES else None

    def __getstate__(self) -> tuple[Any, ...]:
        return self._native.job_json(), self.render("json"), self.outcomes, self._origin

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        # An earlier release pickled no origin.
        job, layout, *rest = state
        Layout.__init__(self, _native.Layout.restore(layout, _native.Job.parse(job, [], True, "measured")), *rest)


def layout_source(layout: LayoutSource) -> bytes | Path:
    """The layout as JSON, or the path of that."""
    if isinstance(layout, Layout):
        return layout.render("json")
    if isinstance(layout, str | PathLike | bytes):
        return layout
    if not isinstance(layout, Iterable):
        raise StripfitError(f"the layout is {layout!r:.60}; give a Layout, a path, a dict or a list of placements")
    if is_frame(layout):
        layout = place_records(layout)
    document = dict(layout) if isinstance(layout, Mapping) else {"placements": layout}
    if isinstance(placements := document.get("placements"), Iterable):
        document["placements"] = [asdict(piece) if isinstance(piece, Placement) else piece for piece in placements]
    if isinstance(cuts := document.get("cuts"), list | tuple):
        document["cuts"] = [_cut_record(cut) if isinstance(cut, Cut) else cut for cut in cuts]
    return to_json(document)


def _cut_record(cut: Cut) -> dict[str, object]:
    return {name.removesuffix("_"): value for name, value in asdict(cut).items()}


def verify(items: Source, layout: LayoutSource, width: Widths = None, **settings: Unpack[Settings]) -> Layout:
    """Check a layout against a job, which is given as to `pack`.

    The layout is a `Layout`, the path of a JSON file, a dict in that form, or placements in a list or DataFrame.
    Raises `InvalidLayoutError`, which names the pieces at fault, or a bound that is refuted under the layout's own
    settings. That bound may be for another job, so the result has one that is proven anew.
    With `guillotine`, the layout's cuts are checked; if it has none, the result has cuts that are found for it.
    """
    job = native_job(items, width, settings, needs_width=True)
    return Layout(_native.Layout.verify(layout_source(layout), job), origin=origin_of(items, job))


def read_layout(source: Path | bytes) -> Layout:
    """Read a saved layout, and check it against the job that it holds, or else against what it shows itself."""
    return Layout(_native.Layout.read(layout_source(source)))
