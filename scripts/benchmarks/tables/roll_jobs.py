"""The search on rolls, for jobs that are mostly generated."""

from collections.abc import Sequence
from itertools import product
from pathlib import Path
from statistics import fmean

from ..bench import Bench
from ..inputs import generated, published
from ..inputs.job import Job, gap
from ..inputs.sets import SETS
from ..page import Row, markdown
from ..program import Case

SHOP_ROLL = f"--width {generated.SHOP_WIDTH}"
SPACED_ROLL = f"{SHOP_ROLL} --spacing 5"
TURNING = ("", "--rotate")

NGCUT_SECONDS = 2
SMALL_ORDER_PIECES = range(8, 13)
SMALL_ORDER_SEEDS = range(16)
SHOP_JOBS, SHOP_SIZES = 24, (8, 60)
CUT_JOBS, CUT_PIECES, CUT_LENGTHS = 40, 8, (1000, 2500)
MANY_PIECES = 10_000

TILING_PIECES = (25, 50, 100, 200, 500, 1000)
TILING_SEEDS = (1, 2, 3)
TILING_OPTIMUM = 600
TILING_SECONDS = 4
SQUARES_SECONDS = 10

#: A family of `stripfit generate`, its size and the seconds.
LARGE_JOBS = (("any", 100_000, 2), ("few", 1_000_000, 5))

CUT_ROLL_PIECES = 80
CUT_ROLL_MARGIN = 10
#: The least and the greatest side, the spacing and the length of a sheet.
CUT_ROLLS = ((80, 600, 5, 1600), (50, 300, 0, 381))


def spread(ends: tuple[int, int], count: int) -> list[int]:
    return [round(ends[0] + (ends[1] - ends[0]) * step / (count - 1)) for step in range(count)]


def budget_cell(seconds: float | None) -> str:
    return f"{seconds} s" if seconds else "default"


def small_orders() -> list[Case]:
    return [
        (generated.job(f"random --size {size} --sides 100 900 --seed {seed}"), f"{SPACED_ROLL} {TURNING[seed % 2]}")
        for size, seed in product(SMALL_ORDER_PIECES, SMALL_ORDER_SEEDS)
    ]


def shop_jobs() -> list[Case]:
    return [
        (generated.job(f"random --size {size} --copies 1 4"), f"{SPACED_ROLL} --rotate")
        for size in spread(SHOP_SIZES, SHOP_JOBS)
    ]


def jobs_on_cut_rolls() -> list[Case]:
    return [
        (
            generated.job(f"random --size {CUT_PIECES} --seed {seed}"),
            f"{SPACED_ROLL} --max-length {length} {TURNING[seed % 2]}",
        )
        for seed, length in enumerate(spread(CUT_LENGTHS, CUT_JOBS))
    ]


def proven_gaps(bench: Bench) -> str:
    def row(title: str, cases: Sequence[Case], seconds: float | None = None) -> Row:
        results = [bench.program.pack(job, f"{flags} {bench.budget(seconds)}") for job, flags in bench.sample(cases)]
        gaps, times = [result.proven_gap for result in results], [result.usage.seconds for result in results]
        optimal = sum(result.is_optimal for result in results)
        return [title, budget_cell(seconds), len(results), optimal, fmean(gaps), max(gaps), fmean(times), max(times)]

    def many_pieces(decimals: int) -> list[Case]:
        return [(generated.job(f"random --size {bench.count(MANY_PIECES)} --decimals {decimals}"), SPACED_ROLL)]

    ngcut = bench.jobs("2sp", [name for name in SETS["2sp"].files if name.startswith("ngcut")])
    titles = ["jobs", "budget", "count", "proven optimal", "mean gap", "greatest gap", "mean seconds", "most seconds"]
    rows = [
        row("`ngcut`, fixed and with `--rotate`", list(product(ngcut, TURNING)), NGCUT_SECONDS),
        row("8 to 12 pieces with sides from 100, half with `--rotate`", small_orders()),
        row("shop jobs: 8 to 60 sizes in 1 to 4 copies, `--rotate`", shop_jobs()),
        row("8 pieces, `--max-length` 1000 to 2500, half with `--rotate`", jobs_on_cut_rolls()),
        row("10,000 pieces, whole numbers", many_pieces(decimals=0)),
        row("10,000 pieces, two decimal places", many_pieces(decimals=2)),
    ]
    return markdown(titles, rows)


def known_optima(bench: Bench) -> str:
    def excess(job: Job | Path, flags: str, seconds: float, optimum: int) -> float:
        return gap(bench.program.pack(job, f"{flags} {bench.budget(seconds)}").height, optimum)

    def row(title: str, seconds: float, gaps: list[float]) -> Row:
        return [title, budget_cell(seconds), len(gaps), gaps.count(0), fmean(gaps), max(gaps)]

    tilings = [
        excess(bench.program.generate(f"tiling --size {size} --seed {seed}"), "", TILING_SECONDS, TILING_OPTIMUM)
        for size, seed in bench.sample(list(product(TILING_PIECES, TILING_SEEDS)))
    ]
    squares = [
        excess(generated.job(f"consecutive-squares --size {size}"), f"--width {width}", SQUARES_SECONDS, height)
        for size, (width, height) in bench.sample(list(published.LEAST_BOXES.items()))
    ]
    rows = [
        row("`generate tiling` with 25, 50, 100, 200, 500 and 1,000 pieces, seeds 1 to 3", TILING_SECONDS, tilings),
        row("the squares 1 to n for n = 26 to 32, at the width of Korf's least box", SQUARES_SECONDS, squares),
    ]
    return markdown(["jobs", "budget", "count", "optimum reached", "mean gap", "greatest gap"], rows)


def large_jobs(bench: Bench) -> str:
    def row(family: str, size: int, seconds: float) -> Row:
        arguments = f"{family} --size {bench.count(size)}"
        job = bench.program.generate(arguments)
        search = bench.program.pack(job, bench.budget(seconds))
        one_pass = gap(bench.program.pack(job, "--order fqw").height, search.layout["lower_bound"])
        return [f"`generate {arguments}`", budget_cell(seconds), search.proven_gap, one_pass]

    return markdown(["job", "budget", "proven gap", "that of the FQW pass"], [row(*job) for job in LARGE_JOBS])


def cut_rolls(bench: Bench) -> str:
    def row(least: int, most: int, spacing: int, length: int) -> Row:
        job = generated.job(f"random --size {CUT_ROLL_PIECES} --sides {least} {most}")
        flags = f"{SHOP_ROLL} --spacing {spacing} --margin {CUT_ROLL_MARGIN} {bench.budget(None)}"
        uncut = bench.program.pack(job, flags).height
        cut = bench.program.pack(job, f"{flags} --max-length {length}")
        extra_margins = 2 * CUT_ROLL_MARGIN * (cut.sheets - 1)
        return [f"{least} to {most}", spacing, length, cut.sheets, gap(cut.height, uncut), 100 * extra_margins / uncut]

    titles = ["sides", "spacing", "`--max-length`", "sheets", "longer, %", "of which extra margins"]
    return markdown(titles, [row(*roll) for roll in CUT_ROLLS])
