"""What is lost when one strategy of a solver gets no share of the work."""

from collections.abc import Callable, Iterable, Sequence
from itertools import product
from statistics import fmean, stdev

from ..bench import Bench
from ..inputs.job import gap
from ..page import Row, markdown
from ..program import Case, Result
from ..project import Unavailable
from .trial_jobs import CASES

EFFORT = 200
SEEDS = range(10)

#: The result of each seed, by job.
Runs = dict[str, Sequence[Result]]
#: How much worse the first result is than the second.
Loss = Callable[[Result, Result], float]

LOSSES: dict[str, Loss] = {
    "layout worse, %": lambda without, with_all: gap(without.objective, with_all.objective),
    "proven gap wider": lambda without, with_all: without.proven_gap - with_all.proven_gap,
}
#: Some strategies on stock serve the aims that come after the cost.
STOCK_LOSSES: dict[str, Loss] = {
    "more patterns": lambda without, with_all: without.patterns - with_all.patterns,
    "offcut smaller, % of a sheet": lambda without, with_all: with_all.largest_offcut - without.largest_offcut,
}


def runs(bench: Bench, cases: dict[str, Case], parameters: str = "") -> Runs:
    seeds = bench.sample(SEEDS)
    budget = f"--effort {bench.count(EFFORT)} --verbose {parameters}"
    pairs = product(cases.values(), seeds)
    results = iter(bench.program.pack_all((job, f"{flags} {budget} --seed {seed}") for (job, flags), seed in pairs))
    return {title: [next(results) for _ in seeds] for title in cases}


def with_standard_error(values: Sequence[float]) -> str:
    return f"{fmean(values):.2f} ± {stdev(values) / len(values) ** 0.5:.2f}".replace("-0.00", "0.00")


def row(name: str, without: Runs, with_all: Runs, losses: Iterable[Loss]) -> Row:
    def by_job(loss: Loss) -> dict[str, list[float]]:
        return {title: list(map(loss, without[title], with_all[title])) for title in without}

    def proofs(found: Runs) -> int:
        return sum(result.is_optimal for title in without for result in found[title])

    means = [with_standard_error([fmean(seed) for seed in zip(*by_job(loss).values(), strict=True)]) for loss in losses]
    worst, widening = max(by_job(LOSSES["proven gap wider"]).items(), key=lambda pair: fmean(pair[1]))
    most = f"{worst}: {with_standard_error(widening)}" if fmean(widening) > 0 else None
    return [f"`{name}`", len(without), *means, proofs(with_all) - proofs(without), most]


def trial_of(solver: str) -> Callable[[Bench], str]:
    def measure(bench: Bench) -> str:
        names = bench.program.strategies(solver)
        if not names:
            raise Unavailable(f"stripfit's refusal of an unknown parameter names no strategy of {solver}")
        cases = dict(bench.sample(list(CASES[solver](bench).items())))
        losses = LOSSES | STOCK_LOSSES if solver == "stock" else LOSSES
        with_all = runs(bench, cases)
        rows = []
        for name in names:
            # A strategy that has no task on a job cannot be missed there.
            served = {title: cases[title] for title in cases if any(name in run.strategies for run in with_all[title])}
            if served:
                without = runs(bench, served, f"--parameters {solver}.{name}=0")
                rows.append(row(name, without, with_all, losses.values()))
            else:
                rows.append([f"`{name}`", 0, *[None] * (len(losses) + 2)])
        return markdown(["left out", "jobs", *losses, "proofs lost", "where the gap widens most"], rows)

    return measure
