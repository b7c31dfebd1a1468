"""The search on the public strips: the table beside ISH, and from the same runs the plot of gap against time."""

from collections import defaultdict
from statistics import fmean
from typing import NamedTuple

from .. import plot
from ..bench import Bench
from ..inputs import published
from ..inputs.job import Job, gap
from ..inputs.readers import class_of
from ..page import Row, markdown, shown, write_whole
from ..program import Step

SECONDS = 10
#: This set has more instances than all the others together.
SHORTER_SECONDS = {"bwmv": 5}
PLOTTED = ("hopper-n", "c", "bkw", "nice", "zdf")
PLOT_FILE = "gap-against-time.svg"
#: Sums of published means are not exact.
BOUND_TOLERANCE = 1e-6


class Run(NamedTuple):
    job: Job
    height: float
    own_bound: float
    steps: list[Step]


def search(bench: Bench, job: Job, seconds: float) -> Run:
    result = bench.program.pack(job, f"{bench.budget(seconds)} --verbose")
    return Run(job, result.height, result.layout["lower_bound"], result.steps)


def weaker_bounds(runs: list[Run]) -> int:
    leads: dict[str, float] = defaultdict(float)
    for run in runs:
        leads[class_of(run.job.name)] += run.own_bound - run.job.bound
    return sum(lead < -BOUND_TOLERANCE for lead in leads.values())


def row(name: str, runs: list[Run]) -> Row:
    mean_gap, ish = fmean(gap(run.height, run.job.bound) for run in runs), published.ISH[name]
    return [
        f"`{name}`",
        len(runs),
        f"**{shown(mean_gap)}**" if round(mean_gap, 2) < ish.best_run else mean_gap,
        *ish,
        fmean(gap(run.height, run.own_bound) for run in runs),
        sum(run.height == run.own_bound for run in runs),
        weaker_bounds(runs),
    ]


def curve(name: str, runs: list[Run], seconds: float) -> plot.Curve:
    gaps = [[(step.seconds, gap(step.height, run.job.bound)) for step in run.steps] for run in runs]
    return plot.mean_curve(f"{name} ({len(runs)})", gaps, seconds)


def public_instances(bench: Bench) -> str:
    jobs = {name: bench.jobs(name) for name in published.ISH}
    runs = {name: [search(bench, job, SHORTER_SECONDS.get(name, SECONDS)) for job in jobs[name]] for name in jobs}
    if bench.images:
        seconds = bench.seconds(SECONDS)
        write_whole(bench.images / PLOT_FILE, plot.svg([curve(name, runs[name], seconds) for name in PLOTTED], seconds))
    titles = ["set", "instances", "stripfit", "ISH, best run", "ISH, mean", "proven gap", "proven optimal"]
    return markdown([*titles, "weaker bounds"], [row(name, runs[name]) for name in runs])
