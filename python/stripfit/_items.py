"""Items in their many Python forms, on their way to the reader."""

from collections.abc import Iterable, Mapping, Sequence, Sized
from dataclasses import dataclass, field
from itertools import islice
from os import PathLike
from typing import Any

from stripfit import _native
from stripfit._errors import Problem, StripfitError
from stripfit._values import Path, Size, decimal_mark, is_frame, spell, spell_field, to_json

# Floats hold every whole number up to here.
_LARGEST_EXACT = 2**53
# In the order that a tuple gives them.
_FIELDS = ("width", "height", "quantity", "id", "rotate")
# These are given by name only.
_NAMED_FIELDS = (*_FIELDS, "material", "value", "file", "page", "extra")
_MAX_PIECES = 10_000_000
# Running ids beyond this many would, as quantities, be refused as too many pieces.
_MAX_IDS = 5000
# The title of a column that tells which rows of a DataFrame have become items.
_ROW_MARK = "stripfit mark"


@dataclass(frozen=True)
class Item:
    """A rectangle wanted in some number of copies: `width` across the strip and `height` along it.

    With a `file`, a side that is "auto" comes from the picture.
    """

    width: Size = "auto"
    height: Size = "auto"
    quantity: int = 1
    id: str | int | None = None
    rotate: bool | None = None
    #: A sheet never holds two materials.
    material: str | None = None
    #: What one copy is worth with `partial`. The default is its area.
    value: Size | None = None
    #: The picture that is printed on it.
    file: Path | None = None
    #: Of a PDF, counted from 1.
    page: int | None = None
    #: Texts by their titles, such as an order number, which travel to labels, CSV and XLSX. They are not compared.
    extra: Mapping[str, object] | None = field(default=None, compare=False, repr=False)


def read_items(items: Any, settings: list[tuple[str, str]], needs_width: bool, doubts: list[str]) -> _native.Job:
    """The job of a DataFrame, an array, a dict in the form of a JSON job, or any iterable of items or of pictures.

    Warnings about the form of the items are added to `doubts`.
    """
    if isinstance(items, Sized) and getattr(items, "ndim", 1) > 0 and len(items) > _MAX_PIECES:
        raise StripfitError(f"there are {len(items)} items, and the limit is 10 million; split the job")
    if is_frame(items):
        return _read_frame(items, settings, needs_width, doubts)
    if _is_plain_array(items):
        job = _native.Job.from_floats(
            items.astype("float64", copy=False).tobytes(), items.shape[1], settings, needs_width
        )
        if job is not None:
            doubts.extend(_doubts_about_ids(items[:_MAX_IDS, 2].tolist()) if items.shape[1] == 3 else [])
            return job
    document = items if isinstance(items, Mapping) else {"items": items}
    if not isinstance(document.get("items"), Iterable):
        raise StripfitError(f"the items are {items!r:.60}; give a list such as [(600, 400), (250, 1200, 2)]")
    mark = decimal_mark(dict(settings).get("decimal"))
    given = list(islice(document["items"], _MAX_PIECES + 1))
    if given and document.keys() == {"items"} and all(map(_is_picture, given)):
        return _native.Job.read_pictures(given, settings, needs_width)
    given = [{"file": item} if _is_picture(item) else item for item in given]
    rows = [_fields(index, item, mark) for index, item in enumerate(given)]
    if all(_is_unnamed_triple(item) for item in given):
        doubts.extend(_doubts_about_ids([item[2] for item in given[:_MAX_IDS]]))
    try:
        return _native.Job.parse(to_json({**document, "items": rows}), settings, needs_width, "opened")
    except StripfitError as error:
        error._reword(lambda problem: problem.message + _advice_on_ids(problem, given))
        raise


def _advice_on_ids(problem: Problem, items: list[Any]) -> str:
    item: Any = items[problem.row - 1] if problem.row and problem.row <= len(items) else ()
    is_id = _is_unnamed_triple(item) and isinstance(item[2], str) and item[2] == problem.value
    return ". If it is an id, write (width, height, 1, id)" if is_id else ""


def _is_picture(item: Any) -> bool:
    return isinstance(item, PathLike) or (isinstance(item, str) and _native.is_artwork(item))


def _field_names(item: Any) -> Sequence[str] | None:
    return getattr(item, "_fields", None) or getattr(getattr(item, "dtype", None), "names", None)


def _is_unnamed_triple(item: Any) -> bool:
    return not isinstance(item, Item | Mapping) and len(item) == 3 and not _field_names(item)


def _doubts_about_ids(third_column: list[Any]) -> list[str]:
    """rectpack takes (width, height, id), and here the third number is the quantity."""
    try:
        numbers = sorted(int(value) for value in third_column)
    except (TypeError, ValueError, OverflowError):
        return []
    count = len(numbers)
    if count < 2 or len(set(numbers)) < count:
        return []
    span = numbers[-1] - numbers[0] + 1
    # A few small quantities, such as 1 and 2, are often in a row by chance. Among many ids, some may be missing.
    is_in_a_row = span == count and (count >= 3 or not 0 < numbers[0] < 10)
    if not is_in_a_row and not (count >= 6 and span <= 2 * count):
        return []
    return [
        f"the third numbers ({numbers[0]}, {numbers[1]}, ...) look like ids, but are taken as quantities; "
        "write (width, height, 1, id) for ids, or Item(width, height, quantity) to confirm the quantities"
    ]


def _is_plain_array(items: Any) -> bool:
    """Whether this is a NumPy array of sizes and perhaps quantities that 64-bit floats hold as they are."""
    if (
        not hasattr(items, "tobytes")
        or hasattr(items, "mask")
        or getattr(items, "ndim", 0) != 2
        or not hasattr(items, "dtype")
    ):
        return False
    is_exact = items.dtype == "float64" or (items.dtype.kind in "iu" and items.max(initial=0) <= _LARGEST_EXACT)
    return items.shape[1] in (2, 3) and bool(is_exact)


def _fields(index: int, item: Any, mark: str) -> dict[str, object]:
    names = _field_names(item)
    if isinstance(item, Item):
        item = vars(item)
    if isinstance(item, Mapping):
        fields = item.items()
    elif (
        hasattr(item, "__len__") and not isinstance(item, str | bytes | set) and 2 <= len(item) <= len(names or _FIELDS)
    ):
        fields = dict(zip(names or _FIELDS, item, strict=False)).items()
    else:
        raise StripfitError(
            f"item {index} is {item!r:.60}; give (width, height), (width, height, quantity), a dict or an Item"
        )
    if unknown := [name for name, _ in fields if name not in _NAMED_FIELDS]:
        raise StripfitError(f"item {index} has the unknown key {unknown[0]!r}; use {', '.join(_NAMED_FIELDS)}")
    return {
        name: _extra_texts(index, value) if name == "extra" else spell_field(name, value, mark)
        for name, value in fields
        if value is not None
    }


def _extra_texts(index: int, extra: object) -> dict[str, str]:
    if not isinstance(extra, Mapping):
        raise StripfitError(f"item {index} has the extra {extra!r:.60}; give a dict such as {{'order': 4711}}")
    return {str(title): "" if value is None else str(value) for title, value in extra.items()}


def _read_frame(frame: Any, settings: list[tuple[str, str]], needs_width: bool, doubts: list[str]) -> _native.Job:
    titles = list(frame.columns)
    if titles == list(range(len(titles))):
        return read_items(frame.to_numpy(), settings, needs_width, doubts)
    if {"width", "height"} <= set(titles) <= set(_FIELDS) and "columns" not in dict(settings):
        if {"id", "rotate"}.isdisjoint(titles) and all(dtype in ("float64", "int64") for dtype in frame.dtypes):
            return read_items(frame[[name for name in _FIELDS if name in titles]].to_numpy(), settings, needs_width, [])
        columns = [_cells(frame[title]) for title in titles]
        return read_items(
            (dict(zip(titles, row, strict=True)) for row in zip(*columns, strict=True)), settings, needs_width, doubts
        )
    # Other titles need the reader of spreadsheets, which knows "Qty" and "Breite" and does not mix materials.
    job = _read_as_table(frame, settings, needs_width)
    if job.counts()[0] != len(frame) and "material" not in dict(settings):
        raise StripfitError(
            f"only {job.counts()[0]} of the {len(frame)} rows are items ({job.description()}); "
            "drop the other rows, or keep just the columns width, height, quantity, id and rotate"
        )
    return job


def _read_as_table(frame: Any, settings: list[tuple[str, str]], needs_width: bool) -> _native.Job:
    mark = decimal_mark(dict(settings).get("decimal"))
    table = frame.to_csv(index=False, float_format=lambda number: spell(number, mark))

    def by_index(problem: Problem) -> str:
        # The titles are line 1. A cell with a line break would shift the count.
        position = (problem.row or 0) - 2
        if (
            position not in range(len(frame))
            or problem.setting in ("stock", "defects", "keep")
            or table.count("\n") != len(frame) + 1
        ):
            return problem.message
        return problem.message.replace(f"line {problem.row}", f"the row with the index {frame.index[position]}", 1)

    try:
        return _native.Job.parse(table.encode(), [("format", "table"), *settings], needs_width, "opened")
    except StripfitError as error:
        error._reword(by_index)
        raise


def item_rows(frame: Any, job: _native.Job, settings: list[tuple[str, str]]) -> Any:
    """A copy of the rows of a DataFrame that have become the job's items, or None if they cannot be told."""
    if job.counts()[0] == len(frame):
        return frame.copy()
    # The reader has chosen a material. It shows its choice if each row carries a mark.
    marked = frame.assign(**{_ROW_MARK: [f"at {row}" for row in range(len(frame))]})
    marks = dict(_read_as_table(marked, settings, False).extra_columns()).get(_ROW_MARK)
    return None if marks is None else frame.iloc[[int(mark.removeprefix("at ")) for mark in marks]].copy()


def _cells(column: Any) -> list[object]:
    """A missing id or rotation is left out. A missing number stays, to be refused."""
    is_optional = column.name in ("id", "rotate")
    return [
        value if not is_missing else None if is_optional else "nan"
        for value, is_missing in zip(column.array, column.isna(), strict=True)
    ]
