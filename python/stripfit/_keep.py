"""Pieces to keep in their many Python forms, on their way to the reader."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict, is_dataclass
from typing import Any

from stripfit import _native
from stripfit._errors import StripfitError
from stripfit._frames import place_records
from stripfit._tables import is_frame
from stripfit._values import to_json


def spell_keep(name: str, keep: Any) -> str:
    """The value of the setting with this name: JSON, or the path of that."""
    if isinstance(native := getattr(keep, "_native", None), _native.Layout):
        return native.render("json", None).decode()
    if isinstance(keep, str | os.PathLike):
        return os.fsdecode(keep)
    if isinstance(keep, bytes):
        return keep.decode("utf-8-sig", errors="replace")
    if is_frame(keep):
        keep = place_records(keep)
    if is_dataclass(keep) or (isinstance(keep, Mapping) and "x" in keep):
        keep = [keep]
    if not isinstance(keep, Iterable):
        raise StripfitError(f"{name} is {keep!r:.60}; give a Layout, a path, a dict or a list of placements")
    document = dict(keep) if isinstance(keep, Mapping) else {"placements": keep}
    if isinstance(placements := document.get("placements"), Iterable):
        document["placements"] = [_record(piece) for piece in placements]
    return to_json(document).decode()


def _record(piece: Any) -> object:
    return asdict(piece) if is_dataclass(piece) and not isinstance(piece, type) else piece
