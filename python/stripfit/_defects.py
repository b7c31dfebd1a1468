"""Defects in their many Python forms, on their way to the reader."""

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import fields
from itertools import islice
from numbers import Number
from typing import Any

from stripfit._errors import StripfitError
from stripfit._tables import is_frame, is_untitled, records, rows, to_text
from stripfit._values import Defect, spell

_MAX_ENTRIES = 1_000_000

# In the order that a tuple gives them.
_FIELDS = tuple(field.name for field in fields(Defect))


def spell_defects(defects: Any, mark: str) -> list[str]:
    """The values of the setting: a rectangle or a path as on the command line, JSON, or the text of a table."""
    if is_frame(defects) and not is_untitled(defects):
        return [to_text(defects, mark)]
    return [record if isinstance(record, str) else json.dumps(record) for record in defect_records(defects, mark)]


def defect_records(defects: Any, mark: str, owner: str = "") -> list[str | dict[str, str]]:
    """A text or the fields for each defect. A message puts the `owner` before the defect."""
    if is_frame(defects):
        defects = rows(defects) if is_untitled(defects) else records(defects)
    entries = list(islice([defects] if _is_one(defects) else defects, _MAX_ENTRIES + 1))
    if len(entries) > _MAX_ENTRIES:
        raise StripfitError(f"there are more than {_MAX_ENTRIES} defects; join those that lie close together")
    return [_record(f"{owner}defect {number}", entry, mark) for number, entry in enumerate(entries, 1)]


def _is_one(defects: Any) -> bool:
    if isinstance(defects, str | bytes | Mapping) or not isinstance(defects, Iterable):
        return True
    if not isinstance(defects, tuple | list) and getattr(defects, "ndim", 2) > 1:
        return False
    if getattr(defects, "ndim", 1) == 0:
        return True
    # (300, 1200, 50, 80) is one defect and not four, and so is ("30cm", "120cm", "5cm", "8cm").
    first = next(iter(defects), None)
    is_length = isinstance(first, str) and first[:1].isdigit() and not any(sign in first.lower() for sign in "x×*")
    return isinstance(first, Number) or (is_length and len(list(defects)) == len(_FIELDS))


def _record(place: str, entry: Any, mark: str) -> str | dict[str, str]:
    if isinstance(entry, str | os.PathLike):
        return os.fsdecode(entry)
    is_sequence = hasattr(entry, "__len__") and not isinstance(entry, bytes | set) and getattr(entry, "ndim", 1) > 0
    if isinstance(entry, Defect):
        given = vars(entry)
    elif isinstance(entry, Mapping):
        given = dict(entry)
    elif is_sequence and len(entry) == len(_FIELDS):
        given = dict(zip(getattr(entry, "_fields", _FIELDS), entry, strict=True))
    else:
        raise StripfitError(
            f'{place} is {entry!r:.60}; give (x, y, width, height), a dict, a Defect or "300,1200,50x80"'
        )
    if unknown := [name for name in given if name not in _FIELDS]:
        raise StripfitError(f"{place} has the unknown key {unknown[0]!r}; use {', '.join(_FIELDS)}")
    return {name: spell(value, mark) for name, value in given.items() if value is not None}
