"""Guillotine cuts on the public strips."""

from statistics import fmean

from ..bench import Bench
from ..inputs.published import GUILLOTINE_HEIGHTS
from ..page import Row, markdown

#: The set, the seconds for each instance, and the flags.
ROWS = (
    ("c", 3, "--guillotine"),
    ("bkw", 10, "--guillotine"),
    ("hopper-n", 3, "--guillotine"),
    ("bwmv", 1, "--guillotine"),
    ("bwmv", 3, "--stages 3"),
    ("bwmv", 3, "--stages 2 --first-cut across"),
)


def heights(bench: Bench) -> str:
    jobs = {name: bench.jobs(name) for name, _, _ in ROWS}

    def cells(name: str, seconds: int, flags: str) -> Row:
        """Only what has been published is measured."""
        if (name, flags) not in GUILLOTINE_HEIGHTS:
            return [None, None, None]
        results = [bench.program.pack(job, f"{flags} {bench.budget(seconds)}") for job in jobs[name]]
        optimal = sum(result.is_optimal for result in results)
        return [fmean(result.height for result in results), GUILLOTINE_HEIGHTS[name, flags], optimal]

    def row(name: str, seconds: int, flags: str) -> Row:
        figures = *cells(name, seconds, flags), *cells(name, seconds, f"{flags} --rotate")
        return [f"`{name}`", f"{seconds} s", f"`{flags}`", *figures]

    titles = ["set", "time", "rules", "fixed", "published", "proven", "`--rotate`", "published", "proven"]
    return markdown(titles, [row(*entry) for entry in ROWS])
