"""Whether a job with more freedom ever gets a worse layout."""

from collections.abc import Callable
from dataclasses import replace
from statistics import fmean

from ..bench import Bench
from ..inputs import generated
from ..inputs.job import Job, gap
from ..page import Row, markdown
from ..program import Case
from .roll_jobs import SPACED_ROLL, spread
from .trial_jobs import BOARD, SMALL_BOARD

JOBS_PER_ROW = 40
SIZES = (5, 40)


def turning(flags: str) -> Callable[[Job], tuple[Case, Case]]:
    return lambda job: ((job, flags), (job, f"{flags} --rotate"))


def on_boards(job: Job) -> Job:
    return replace(job, stock=[BOARD])


#: A job with less freedom, and with more.
FREEDOMS: dict[str, Callable[[Job], tuple[Case, Case]]] = {
    "`--rotate` on a roll": turning(SPACED_ROLL),
    "`--rotate` with `--guillotine`": turning(f"{SPACED_ROLL} --guillotine"),
    "`--rotate` with `--max-length 2000`": turning(f"{SPACED_ROLL} --max-length 2000"),
    "`--rotate` on boards": lambda job: turning("--kerf 3")(on_boards(job)),
    "a second size of board": lambda job: (
        (on_boards(job), "--kerf 3"),
        (replace(job, stock=[BOARD, SMALL_BOARD]), "--kerf 3"),
    ),
}


def losses(bench: Bench) -> str:
    def row(title: str, first_seed: int) -> Row:
        sizes = enumerate(bench.sample(spread(SIZES, JOBS_PER_ROW)), first_seed)
        jobs = [generated.job(f"random --size {size} --copies 1 3 --seed {seed}") for seed, size in sizes]
        cases = [(job, f"{flags} {bench.budget(None)}") for pair in map(FREEDOMS[title], jobs) for job, flags in pair]
        results = bench.program.pack_all(cases)
        changes = [
            gap(free.objective, strict.objective) for strict, free in zip(results[::2], results[1::2], strict=True)
        ]
        return [title, len(changes), sum(change > 0 for change in changes), max(changes), fmean(changes)]

    rows = [row(title, JOBS_PER_ROW * index) for index, title in enumerate(FREEDOMS)]
    return markdown(["freedom", "jobs", "worse", "the worst change, %", "mean change, %"], rows)
