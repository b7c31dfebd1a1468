"""Python's values in the spelling of the command line, so that one reader serves both."""

import json
import operator
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from os import PathLike, fsdecode
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict

from stripfit import _native
from stripfit._errors import StripfitError

if TYPE_CHECKING:
    from stripfit._layout import Layout

Size: TypeAlias = int | float | Decimal | Fraction | str
Path: TypeAlias = str | PathLike[str]
Widths: TypeAlias = Size | Iterable[Size] | None
Grain: TypeAlias = Literal["height", "width", "none"]

# A float that is written in so few characters has no noise.
_MOST_PLAIN_DIGITS = 12


@dataclass(frozen=True)
class Defect:
    """An unusable rectangle of a roll or of a sheet. (`x`, `y`) is its lower left corner."""

    x: Size
    y: Size
    width: Size
    height: Size


@dataclass(frozen=True)
class Stock:
    """Sheets of one size, with `width` along x and `height` along y, or else bars of one `length`.

    Without a `quantity` there is no limit.
    """

    width: Size | None = None
    height: Size | None = None
    quantity: int | None = None
    #: The price of one sheet. Either all stock has a price, or none has and a sheet costs its area.
    price: Size | None = None
    material: str | None = None
    id: str | int | None = None
    #: Each of these sheets has them: `Defect`s, tuples, dicts or strings.
    defects: Sequence[Any] = ()
    #: The side along which the grain runs. The default is the height.
    grain: Grain | None = field(default=None, compare=False)
    #: Whether the grain shows, so that each item of this material follows it unless it says that it may turn.
    grained: bool = field(default=False, repr=False)
    #: Texts by their titles, such as a place in the rack, which travel to tables of stock. They are not compared.
    extra: Mapping[str, object] | None = field(default=None, compare=False, repr=False)
    #: Whether all edges are cut clean, so that the margins do not apply.
    trimmed: bool = field(default=False, repr=False)
    length: Size | None = None


@dataclass(frozen=True)
class Tape:
    """A kind of edge banding, which the `edges` of items name by its `id`."""

    id: str
    #: Without one, the id may state it, as "ABS 2 mm" does.
    thickness: Size | None = None
    #: The price of a length, such as "0.90/m".
    price: str | None = None


class Settings(TypedDict, total=False):
    """The flags of `stripfit pack` that make the job, with underscores. None leaves one unset.

    This is for type checkers. What is accepted comes from the same table as the flags.
    """

    stock: Stock | Size | Path | Iterable[Any] | None
    partial: bool | None
    remnants_first: bool | None
    least_offcut: Size | tuple[Size, Size] | None
    roll_per_material: bool | None
    guillotine: bool | None
    strict: bool | None
    no_guillotine: bool | None
    stages: int | None
    first_cut: Literal["across", "along"] | None
    least_waste: Size | None
    least_strip: Size | None
    max_strip: Size | None
    avoid_defects: bool | None
    final_cut: bool | None
    in_order: bool | None
    defects: Defect | Path | Iterable[Any] | None
    keep: "Layout | Path | bytes | Iterable[Any] | None"
    pin: "Layout | Path | bytes | Iterable[Any] | None"
    spacing: Size | None
    kerf: Size | None
    margin: Size | None
    side_margin: Size | None
    end_margin: Size | None
    max_width: Size | None
    max_length: Size | None
    price: Widths
    currency: str | None
    rotate: bool | None
    no_rotate: bool | None
    grain: Grain | None
    sizes: Literal["finished", "cut"] | None
    tapes: Tape | str | Iterable[Tape | str | Mapping[str, object]] | None
    dpi: Size | None
    print_dpi: Size | None
    trim: bool | None
    bleed: Size | None
    mirror: bool | None
    marks: bool | None
    unit: str | None
    fractions: bool | None
    name: str | None
    columns: str | None
    sheet: str | int | None
    rows: str | None
    material: str | None
    decimal: str | None
    encoding: str | None
    format: str | None
    instance: int | None


def spell(value: object, decimal_mark: str = ".") -> str:
    """A float is spelled in its shortest decimal form without noise, and everything else exactly."""
    if isinstance(value, Fraction) and value.denominator > 2**31 and value == float(value):
        # Fraction(0.1) is a float in disguise.
        value = float(value)
    if isinstance(value, str):
        return value
    # With exactly three decimals, a number could pass for thousands.
    text = str(value)
    if isinstance(value, float) and len(text) > _MOST_PLAIN_DIGITS:
        text = _native.without_noise(value) or text
    return (f"{text}0" if text[-4:-3] == "." and text[-3:].isdigit() else text).replace(".", decimal_mark)


def spell_field(name: str, value: object, decimal_mark: str) -> str:
    """A field of an item or of stock. In an amount, a fraction bar would mean "per"."""
    if name == "file" and isinstance(value, bytes | PathLike):
        return fsdecode(value)
    if name in ("id", "material", "file", "run", "stack"):
        return str(value)
    return spell(float(value) if name in ("price", "value") and isinstance(value, Fraction) else value, decimal_mark)


def extra_texts(place: str, extra: object) -> dict[str, str]:
    """The `extra` of an item or of stock. A message starts with its `place`."""
    if not isinstance(extra, Mapping):
        raise StripfitError(f"{place} has the extra {extra!r:.60}; give a dict such as {{'order': 4711}}")
    return {str(title): "" if value is None else str(value) for title, value in extra.items()}


def decimal_mark(stated: object) -> str:
    """The sign that the setting `decimal` stands for."""
    return "," if stated in ("comma", ",") else "."


def to_json(document: object) -> bytes:
    """JSON, with any value that it has no type for as a string."""

    def fallback(value: Any) -> object:
        # NumPy's whole numbers and truth values; its short floats keep their digits only as text.
        return value.item() if getattr(getattr(value, "dtype", None), "kind", "f") in "iub" else spell(value)

    return json.dumps(document, default=fallback).encode()


def from_json(document: bytes, exact: bool) -> dict[str, Any]:
    """A JSON object, with its decimals as Decimal if `exact` and else as float."""
    return dict(json.loads(document, parse_float=Decimal if exact else float))


def whole(name: str, value: Any) -> int:
    """The value as a whole number of 64 bits."""
    if not hasattr(value, "__index__") or not 0 <= operator.index(value) < 2**64:
        raise StripfitError(f"{name} is {value!r}; give a whole number of zero or more")
    return operator.index(value)
