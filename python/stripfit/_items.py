"""Items in their many Python forms, on their way to the reader."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Sized
from dataclasses import dataclass, field
from itertools import islice
from os import PathLike
from os.path import splitext
from typing import Any

from stripfit import _native
from stripfit._errors import StripfitError
from stripfit._ids import MAX_IDS, refuse_ids
from stripfit._tables import is_frame, is_pandas, is_untitled, rows, to_text
from stripfit._values import Grain, Path, Size, decimal_mark, extra_texts, spell_field, to_json

# Floats hold every whole number up to here.
_LARGEST_EXACT = 2**53
# In the order that a tuple gives them.
_FIELDS = ("width", "height", "quantity", "id", "rotate")
# These are given by name only.
_NAMED_FIELDS = (
    *_FIELDS,
    *("material", "value", "file", "page", "extra", "grain", "edges", "run", "optional", "priority", "length"),
    "stack",
)
_MAX_PIECES = 10_000_000


@dataclass(frozen=True)
class Item:
    """A rectangle wanted in some number of copies: `width` across the strip and `height` along it.

    With a `file`, a side that is "auto" comes from the picture. With a `length` alone, it is cut from bars.
    """

    width: Size = "auto"
    height: Size = "auto"
    quantity: int = 1
    id: str | int | None = None
    rotate: bool | None = None
    #: A sheet never holds two materials.
    material: str | None = None
    #: What one copy is worth with `partial`, or as a filler. The default is its area.
    value: Size | None = None
    #: The picture that is printed on it.
    file: Path | None = None
    #: The page of a PDF, counted from 1.
    page: int | None = None
    #: Texts by their titles, such as an order number, which travel to labels, CSV and XLSX. They are not compared.
    extra: Mapping[str, object] | None = field(default=None, compare=False, repr=False)
    #: The side that runs with the material's grain. The piece is turned where that needs it, whatever `rotate` says.
    grain: Grain | None = field(default=None, compare=False)
    #: The id of the tape on each banded edge, by "left", "right", "bottom" and "top".
    edges: Mapping[str, str] | None = field(default=None, hash=False, repr=False)
    #: The name of a grain run. Its items follow one another up the grain, in their order, and have one quantity.
    run: str | None = field(default=None, repr=False)
    #: A filler is placed only in room that costs nothing more.
    optional: bool | None = field(default=None, repr=False)
    #: 1 is the most urgent. Its sheets come first, and with `partial` it is not left out for a less urgent item.
    priority: int | None = field(default=None, repr=False)
    length: Size | None = None
    #: The pieces of one stack come off the saw in the order of their items.
    stack: str | int | None = field(default=None, repr=False)


def read_items(items: Any, settings: list[tuple[str, str]], needs_width: bool) -> _native.Job:
    """The job of a DataFrame, an array, a dict in the form of a JSON job, or any iterable of items or of pictures."""
    if isinstance(items, Sized) and getattr(items, "ndim", 1) > 0 and len(items) > _MAX_PIECES:
        raise StripfitError(f"there are {len(items)} items, and the limit is 10 million; split the job")
    if is_frame(items):
        return _read_frame(items, settings, needs_width)
    if _is_plain_array(items):
        refuse_ids(items[:MAX_IDS, 2].tolist() if items.shape[1] == 3 else [])
        if job := _read_array(items, settings, needs_width):
            return job
    document = items if isinstance(items, Mapping) else {"items": items}
    if not isinstance(document.get("items"), Iterable):
        raise StripfitError(f"the items are {items!r:.60}; give a list such as [(600, 400), (250, 1200, 2)]")
    mark = decimal_mark(dict(settings).get("decimal"))
    given = list(islice(document["items"], _MAX_PIECES + 1))
    if given and document.keys() == {"items"} and all(map(_is_cut_list, given)):
        return _native.Job.read(given, settings, needs_width)
    if given and document.keys() == {"items"} and all(map(_is_picture, given)):
        return _native.Job.read_pictures(given, settings, needs_width)
    given = [{"file": item} if _is_picture(item) else item for item in given]
    records = [_fields(number, item, mark) for number, item in enumerate(given, 1)]
    if all(_is_unnamed_triple(item) for item in given):
        refuse_ids([item[2] for item in given[:MAX_IDS]])
    return _native.Job.parse(to_json({**document, "items": records}), settings, needs_width, "opened")


def _is_cut_list(item: Any) -> bool:
    is_path = isinstance(item, PathLike) or (isinstance(item, str) and splitext(item)[1][1:].isalpha())
    return is_path and not _native.is_artwork(item)


def _is_picture(item: Any) -> bool:
    return isinstance(item, PathLike) or (isinstance(item, str) and _native.is_artwork(item))


def _field_names(item: Any) -> Sequence[str] | None:
    return getattr(item, "_fields", None) or getattr(getattr(item, "dtype", None), "names", None)


def _is_unnamed_triple(item: Any) -> bool:
    return not isinstance(item, Item | Mapping) and len(item) == 3 and not _field_names(item)


def _read_array(items: Any, settings: list[tuple[str, str]], needs_width: bool) -> _native.Job | None:
    """None if a cell is bad, which the general reader then names."""
    return _native.Job.from_floats(items.astype("float64", copy=False).tobytes(), items.shape[1], settings, needs_width)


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


def _fields(number: int, item: Any, mark: str) -> dict[str, object]:
    names = _field_names(item)
    if isinstance(item, Item):
        item = vars(item) if item.length is None else _without_open_sides(item)
    if isinstance(item, Mapping):
        fields = item.items()
    elif (
        hasattr(item, "__len__") and not isinstance(item, str | bytes | set) and 2 <= len(item) <= len(names or _FIELDS)
    ):
        fields = dict(zip(names or _FIELDS, item, strict=False)).items()
    else:
        raise StripfitError(
            f"item {number} is {item!r:.60}; give (width, height), (width, height, quantity), a dict or an Item"
        )
    if _is_unnamed_triple(item) and isinstance(item[2], str) and not _native.is_quantity(item[2]):
        raise _id_as_quantity(number, item[2])
    if unknown := [name for name, _ in fields if name not in _NAMED_FIELDS]:
        raise StripfitError(f"item {number} has the unknown key {unknown[0]!r}; use {', '.join(_NAMED_FIELDS)}")
    return {name: _spell(f"item {number}", name, value, mark) for name, value in fields if value is not None}


def _without_open_sides(item: Item) -> dict[str, object]:
    return {name: value for name, value in vars(item).items() if name not in ("width", "height") or value != "auto"}


def _spell(place: str, name: str, value: object, mark: str) -> object:
    if name != "edges":
        return extra_texts(place, value) if name == "extra" else spell_field(name, value, mark)
    if not isinstance(value, Mapping):
        raise StripfitError(f"{place} has the edges {value!r:.60}; give a dict such as {{'left': 'ABS 2 mm'}}")
    return dict(value)


def _id_as_quantity(number: int, text: str) -> StripfitError:
    fault = f"item {number}: the quantity {text!r:.60} is not a whole number of zero or more"
    error = StripfitError(f"{fault}; write a count such as 3. If it is an id, write (width, height, 1, id)")
    error._set_problems([("bad_value", str(error), number, None, text)])
    return error


def _read_frame(frame: Any, settings: list[tuple[str, str]], needs_width: bool) -> _native.Job:
    if is_untitled(frame):
        return read_items(frame.to_numpy() if is_pandas(frame) else rows(frame), settings, needs_width)
    titles = list(frame.columns) if is_pandas(frame) else []
    for name in frame.index.names if is_pandas(frame) else []:
        if isinstance(name, str) and name not in titles and _native.bears_on_layout(name):
            raise StripfitError(f"the index {name!r} is not read; make it a column with reset_index()")
    if {"width", "height"} <= set(titles) <= set(_FIELDS) and "columns" not in dict(settings):
        if {"id", "rotate"}.isdisjoint(titles) and all(dtype in ("float64", "int64") for dtype in frame.dtypes):
            array = frame[[name for name in _FIELDS if name in titles]].to_numpy()
            if _is_plain_array(array) and (job := _read_array(array, settings, needs_width)):
                return job
        columns = [_cells(frame[title]) for title in titles]
        records = (dict(zip(titles, row, strict=True)) for row in zip(*columns, strict=True))
        return read_items(records, settings, needs_width)
    # Other titles need the reader of spreadsheets, which knows "Qty" and "Breite" and does not mix materials.
    table = to_text(frame, decimal_mark(dict(settings).get("decimal")))
    job = _native.Job.parse_frame(table.encode(), settings, needs_width, row_namer(frame))
    if job.counts()[0] != len(frame) and {"material", "rows"}.isdisjoint(dict(settings)):
        raise StripfitError(
            f"only {job.counts()[0]} of the {len(frame)} rows are items ({job.description()}); "
            "drop the other rows, or keep just the columns width, height, quantity, id and rotate"
        )
    return job


def row_namer(items: Any) -> Callable[[int], str]:
    """What messages call a row of a DataFrame, given its number from 1. The titles have the number 0."""

    def name(number: int) -> str:
        if number == 0:
            return "the titles"
        return f"the row with the index {items.index[number - 1]}" if is_pandas(items) else f"row {number}"

    return name


def _cells(column: Any) -> list[object]:
    """A missing id or rotation is left out. A missing number stays, to be refused."""
    is_optional = column.name in ("id", "rotate")
    return [
        value if not is_missing else None if is_optional else "nan"
        for value, is_missing in zip(column.array, column.isna(), strict=True)
    ]
