"""The paper's analysis of a packing."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from stripfit import _native
from stripfit._job import Source, native_job
from stripfit._values import Path, Settings, Widths, from_json

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Analysis:
    """What `explain` returns. It prints as `stripfit explain` does, and is a figure in a notebook."""

    def __init__(self, job: _native.Job, order: str) -> None:
        self._job, self._order, self._native = job, order, _native.Analysis(job, order)

    def to_dict(self, *, exact: bool = False) -> dict[str, Any]:
        """The sets, pieces, regions and proof. With `exact`, decimals are Decimal instead of float."""
        return from_json(self._native.render("json"), exact)

    def render(self, format: str) -> bytes:
        """The contents of a file: "svg" or "json"."""
        return self._native.render(format)

    def save(self, path: Path) -> None:
        """Write the figure (.svg) or the analysis (.json)."""
        self._native.save(path)

    def __str__(self) -> str:
        return self._native.text().rstrip("\n")

    def __repr__(self) -> str:
        return f"<Analysis: {self._job.counts()[1]} pieces in {self._order} order>"

    def _repr_svg_(self) -> str:
        return self._native.render("svg").decode()

    def __getstate__(self) -> tuple[bytes, str]:
        return self._job.json(), self._order

    def __setstate__(self, state: tuple[bytes, str]) -> None:
        Analysis.__init__(self, _native.Job.parse(state[0], [], True, "measured"), state[1])


def explain(items: Source, width: Widths = None, *, order: str = "fqw", **settings: Unpack[Settings]) -> Analysis:
    """Analyse the FQW packing of a job, which is given as to `pack`. Another order has regions and no proof."""
    return Analysis(native_job(items, width, settings, needs_width=True), order)
