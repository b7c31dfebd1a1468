"""Texture atlases."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from stripfit import _native
from stripfit._errors import StripfitError
from stripfit._values import whole


@dataclass(frozen=True)
class AtlasPage:
    """One PNG file of an atlas, with its size in pixels."""

    path: Path
    width: int
    height: int


@dataclass(frozen=True)
class Atlas:
    """The files that `atlas` has written. It prints as the summary of the command."""

    pages: list[AtlasPage]
    #: The first is the one that a game loads.
    data_files: list[Path]
    _summary: str = field(repr=False, compare=False)

    def __str__(self) -> str:
        return self._summary


def atlas(
    paths: str | os.PathLike[str] | Iterable[str | os.PathLike[str]],
    output: str | os.PathLike[str],
    *,
    rotate: bool = False,
    trim: bool = False,
    padding: int = 0,
    extrude: int = 0,
    max_size: int | tuple[int, int] | None = None,
    power_of_two: bool = False,
    data: Literal["json", "libgdx"] = "json",
    effort: int | None = None,
    threads: int | None = None,
    strict: bool = False,
) -> Atlas:
    """Pack sprites into a texture atlas and write it, with the same bytes as `stripfit atlas`.

    Args:
        paths: PNG, JPEG, WebP and TIFF files, or folders of them. A frame is named by its path within the folder.
        output: The first page, NAME.png. The data goes beside it, and further pages are NAME-2.png and so on.
        rotate: Sprites may be stored turned by 90 degrees, which Phaser cannot draw.
        trim: Store each sprite without its transparent border.
        padding: The least number of transparent pixels between two sprites.
        extrude: Repeat the outermost pixels of each sprite so many times all round it.
        max_size: The greatest side of a page, or its width and height. The default is 4096.
        power_of_two: Make each side of each page a power of two.
        data: "json" writes NAME.json in the JSON hash format, and "libgdx" writes NAME.atlas.
        effort: The amount of work in the search for a small page. The default is 300.
        threads: The default is all cores.
        strict: Take any warning as an error, and write nothing.

    Raises:
        StripfitError: If the input is bad, or the files cannot be written.
    """
    listed = list(paths) if isinstance(paths, Iterable) and not isinstance(paths, str | bytes) else [paths]
    settings: dict[str, object] = {
        "rotate": bool(rotate),
        "trim": bool(trim),
        "padding": _pixels("padding", padding),
        "extrude": _pixels("extrude", extrude),
        "max_size": None if max_size is None else _size(max_size),
        "power_of_two": bool(power_of_two),
        "data": str(data),
        "effort": None if effort is None else whole("effort", effort),
        "threads": whole("threads", threads or 0),
        "strict": bool(strict),
    }
    sources = [_path("paths", path) for path in listed]
    pages, data_files, summary, doubts = _native.write_atlas(sources, _path("output", output), settings)
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return Atlas([AtlasPage(*page) for page in pages], data_files, summary)


def _path(name: str, value: object) -> str:
    if not isinstance(value, str | os.PathLike):
        raise StripfitError(f"{name} has a value of type {type(value).__name__}; give a path as a str or a Path")
    return os.fsdecode(value)


def _pixels(name: str, value: object) -> int:
    if whole(name, value) >= 2**32:
        raise StripfitError(f"{name} is {value!r}; give fewer pixels")
    return whole(name, value)


def _size(size: object) -> tuple[int, int]:
    width, height = size if isinstance(size, tuple | list) and len(size) == 2 else (size, size)
    return _pixels("max_size", width), _pixels("max_size", height)
