"""The one call that most programs need."""

from __future__ import annotations

import json
import numbers
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal
from typing import TYPE_CHECKING

from stripfit import _native
from stripfit._errors import StripfitError
from stripfit._job import Source, native_job, origin_of
from stripfit._layout import Layout, LayoutSource, Outcome, layout_source
from stripfit._values import Settings, Widths, whole

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass
class Progress:
    """The state of a search after its first layout, or after a better height or bound."""

    #: The width that is being packed.
    width: float
    height: float
    lower_bound: float
    #: Since `pack` was called.
    seconds: float
    #: On stock, if no piece is left out: the cost so far, and its bound.
    cost: float | None = None
    cost_bound: float | None = None
    _is_stopped: bool = field(default=False, init=False, repr=False)

    def stop(self) -> None:
        """Called from the callback, this ends the search with the best layout so far."""
        self._is_stopped = True


def pack(
    items: Source,
    width: Widths = None,
    *,
    time_limit: float | timedelta | None = None,
    effort: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    order: str | None = None,
    start: LayoutSource | None = None,
    progress: Callable[[Progress], object] | None = None,
    **settings: Unpack[Settings],
) -> Layout:
    """Pack items onto a strip, using as little length as possible, or onto the cheapest sheets of a `stock`.

    Args:
        items: Tuples (width, height[, quantity[, id[, rotate]]]), dicts, `Item`s, a NumPy array, a pandas DataFrame,
            a `Job`, or the path of a cut list. A size is an int, float, Decimal, Fraction, or a str such as "23 1/4".
            Pictures are given as a folder, as a list of paths, or under `file` in dicts, `Item`s and DataFrames.
        width: The width of the strip. Of several, the one that takes least material or money is chosen.
        time_limit: Search for at most so many seconds.
        effort: Search for a fixed amount of work, with the same result everywhere. With neither this nor a time limit
            it is 1000, about a second.
        seed: The seed of the search's random choices.
        threads: The default is all cores.
        order: Make one exact Bottom-Left pass in this order, such as "fqw", and no search.
        start: Go on from this layout.
        progress: Called on this thread with a `Progress`.
        settings: The job flags and reading flags of `stripfit pack`, with underscores: spacing, margin, max_length,
            rotate, guillotine, stages, unit and the others. `stock` takes tuples
            (width, height[, quantity[, price[, material[, id]]]]), dicts, `Stock`s, strings such as "4x8ft:5@62.50",
            paths of tables and DataFrames, alone or in a list. Bars are one number, strings such as "6000:10@12.50",
            or `Stock`s with a length. `defects` takes tuples (x, y, width, height), dicts, `Defect`s, strings such as
            "300,1200,50x80" and tables in the same way. `keep` takes an earlier `Layout`, its path, or some
            placements: those pieces stay where they are.

    Raises:
        StripfitError: If the input is bad.
    """
    began = time.monotonic()
    limit = None if time_limit is None else _seconds(time_limit)
    if order is not None and start is not None:
        raise StripfitError("order makes one pass and no search, so it takes no start; leave one of them out")
    job = native_job(items, width, settings, needs_width=True)
    origin = origin_of(items, job)
    search: dict[str, object] = {
        "order": order,
        "effort": None if effort is None else whole("effort", effort),
        "seed": whole("seed", seed),
        "threads": whole("threads", threads or 0),
        "start": None if start is None else layout_source(start),
        "time_limit": None if limit is None else max(0.0, limit - (time.monotonic() - began)),
    }

    def tell(width: float, height: float, lower_bound: float, cost: float | None, cost_bound: float | None) -> bool:
        state = Progress(width, height, lower_bound, time.monotonic() - began, cost, cost_bound)
        if progress is not None:
            progress(state)
        return state._is_stopped

    best, results = _native.pack(job, search, tell)
    chosen = results[best][0]
    assert chosen is not None, "the best width has a layout"
    if failure := chosen.failed_self_check():
        warnings.warn(f"the result is the last layout that passed the check: {failure}", RuntimeWarning, stacklevel=2)
    if len(results) == 1:
        return Layout(chosen, origin=origin)
    outcomes = [
        Outcome(json.loads(text), None if native is None else Layout(native, origin=origin), reason)
        for text, (native, reason) in zip(job.widths(), results, strict=True)
    ]
    return Layout(chosen, outcomes, origin)


def _seconds(limit: object) -> float:
    if isinstance(limit, timedelta):
        limit = limit.total_seconds()
    if not isinstance(limit, numbers.Real | Decimal) or not float(limit) >= 0:
        raise StripfitError(f"time_limit is {limit!r}; give zero or more seconds, such as 10 or 0.5")
    return float(limit)
