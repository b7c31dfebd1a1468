"""Stock in its many Python forms, on its way to the reader."""

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import fields
from numbers import Number
from typing import Any

from stripfit._defects import defect_records
from stripfit._errors import StripfitError
from stripfit._tables import is_frame, is_untitled, rows, to_text
from stripfit._values import Stock, extra_texts, spell, spell_field

_MAX_ENTRIES = 1_000_000


# In the order that a tuple gives them.
_FIELDS = tuple(field.name for field in fields(Stock))


def spell_stock(stock: Any, mark: str) -> list[str]:
    """The values of the setting: a size or a path as on the command line, an object of JSON, or the text of a table."""
    texts = []
    if isinstance(stock, Number):
        stock = Stock(length=spell(stock, mark))
    for number, entry in enumerate([stock] if _is_one(stock) else stock, 1):
        if number > _MAX_ENTRIES:
            raise StripfitError(f"the stock has more than {_MAX_ENTRIES} entries; list each size once, with a quantity")
        texts.extend(_spell_entry(number, entry, mark))
    return texts


def _is_one(stock: Any) -> bool:
    if isinstance(stock, str | bytes | Mapping) or is_frame(stock) or not isinstance(stock, Iterable):
        return True
    # (1220, 2440) is one size, and not two entries.
    is_sequence = isinstance(stock, tuple | list) or getattr(stock, "ndim", 0) == 1
    return (is_sequence and isinstance(next(iter(stock), None), Number)) or getattr(stock, "ndim", 1) == 0


def _spell_entry(number: int, entry: Any, mark: str) -> list[str]:
    if isinstance(entry, str):
        return [entry]
    if isinstance(entry, os.PathLike):
        return [os.fsdecode(entry)]
    if is_frame(entry):
        return spell_stock(rows(entry), mark) if is_untitled(entry) else [to_text(entry, mark)]
    given = _fields(number, entry)
    if unknown := [name for name in given if name not in _FIELDS]:
        raise StripfitError(f"stock {number} has the unknown key {unknown[0]!r}; use {', '.join(_FIELDS)}")
    stated = {name: value for name, value in given.items() if value is not None}
    defects = defect_records(stated.pop("defects", ()), mark, owner=f"stock {number}, ")
    others: dict[str, object] = {"defects": defects}
    for name in ("grained", "trimmed"):
        answer = stated.pop(name, False)
        if answer not in (True, False):
            raise StripfitError(f"stock {number}: {name} is {answer!r}; give True or False")
        others[name] = bool(answer)
    if "extra" in stated:
        others["extra"] = extra_texts(f"stock {number}", stated.pop("extra"))
    return [json.dumps({name: spell_field(name, value, mark) for name, value in stated.items()} | others)]


def _fields(number: int, entry: Any) -> Mapping[str, object]:
    if isinstance(entry, Stock):
        return vars(entry)
    if isinstance(entry, Mapping):
        return entry
    is_sequence = hasattr(entry, "__len__") and not isinstance(entry, bytes | set) and getattr(entry, "ndim", 1) > 0
    if is_sequence and 2 <= len(entry) <= len(_FIELDS):
        # As in "2440x1220", sides without titles have the grain along the longer one.
        untitled = {} if hasattr(entry, "_fields") else {"grain": "longer"}
        return untitled | dict(zip(getattr(entry, "_fields", _FIELDS), entry, strict=False))
    raise StripfitError(
        f'stock {number} is {entry!r:.60}; give (width, height, quantity, price), a dict, a Stock, "60x90" or a path'
    )
