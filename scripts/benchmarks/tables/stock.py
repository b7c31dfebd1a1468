"""The search on stock sheets."""

from dataclasses import replace
from statistics import fmean

from ..bench import Bench
from ..inputs import published
from ..inputs.job import Job, Sheet
from ..page import Row, markdown
from ..program import Result

#: The seconds for each instance, and the flags of each row.
ONE_SIZE = {
    "bwmv": (2, ("", "--rotate", "--guillotine", "--rotate --guillotine", "--stages 3", "--rotate --stages 3")),
    "imahori": (5, ("", "--stages 3")),
    "furniture": (2, ("--guillotine",)),
    "large": (30, ("--rotate", "--rotate --guillotine")),
}
MIXED_SECONDS = 5
ORTMANN_GUILLOTINE_SECONDS = 2


def on_sheets(job: Job) -> Job:
    """A strip becomes square sheets of its width."""
    return replace(job, width=None, stock=[Sheet(job.width, job.width)]) if job.width else job


def one_size(bench: Bench) -> str:
    def row(title: str, seconds: int, flags: str, results: list[Result], known: int | None) -> Row:
        sheets, optimal = sum(result.sheets for result in results), sum(result.is_optimal for result in results)
        mean_gap = fmean(result.proven_gap for result in results)
        rules = f"`{flags}`" if flags else "fixed"
        return [title, len(results), f"{seconds} s", rules, sheets, known, optimal, mean_gap]

    jobs = {name: list(map(on_sheets, bench.jobs(name))) for name in ONE_SIZE}
    rows = []
    for name, (seconds, rules) in ONE_SIZE.items():
        for flags in rules:
            results = [bench.program.pack(job, f"{flags} {bench.budget(seconds)}") for job in jobs[name]]
            rows.append(row(f"`{name}`", seconds, flags, results, published.SHEETS.get((name, flags))))
            if name == "furniture":
                pairs = zip(jobs[name], results, strict=True)
                solved = [result for job, result in pairs if job.name in published.SOLVED_FURNITURE]
                rows.append(
                    row("those with a known optimum", seconds, flags, solved, published.SOLVED_FURNITURE_SHEETS)
                )
    return markdown(["set", "instances", "time", "rules", "sheets", "published", "proven optimal", "proven gap"], rows)


def mixed(bench: Bench) -> str:
    def utilisation(jobs: list[Job], flags: str, seconds: float) -> float:
        results = (bench.program.pack(job, f"{flags} {bench.budget(seconds)}") for job in jobs)
        return fmean(100 * result.layout["utilization"] for result in results)

    def row(name: str, jobs: list[Job]) -> Row:
        seconds = MIXED_SECONDS if name == "hopper-m" else ORTMANN_GUILLOTINE_SECONDS
        own = utilisation(jobs, "", MIXED_SECONDS), utilisation(jobs, "--guillotine", seconds)
        return [f"`{name}`", *own, published.UTILISATION[name]]

    jobs = {name: bench.jobs(name) for name in published.UTILISATION}
    return markdown(["set", "free, %", "`--guillotine`, %", "published, %"], [row(name, jobs[name]) for name in jobs])
