"""What defects cost."""

from itertools import product
from statistics import fmean

from ..bench import Bench
from ..inputs import generated
from ..inputs.job import gap
from ..page import Row, markdown
from .roll_jobs import SPACED_ROLL

SEEDS = range(2)

TILING_SIDES = (100, 600)
TILING_PIECES = (30, 60, 100, 200, 500)
TILING_SECONDS = 4

ORDER_PIECES = (50, 100, 300)
ORDER_DEFECTS = 5
ORDER_RULES = ("", "--guillotine", "--max-length 2000")

#: Pieces and defects.
PASSES = ((100_000, 0), (95_000, 5_000))
PASS_WIDTH = 1000
#: Defects lie along so much roll for each piece, which is about what the pieces take.
LENGTH_PER_PIECE = 12


def rules_cell(flags: str) -> str:
    return f"`{flags}`" if flags else "free"


def tilings(bench: Bench) -> str:
    def excess(side: int, flags: str, size: int, seed: int) -> float:
        job = generated.job(f"flawed-tiling --size {size} --side {side} --seed {seed}")
        return gap(bench.program.pack(job, f"{flags} {bench.budget(TILING_SECONDS)}").height, side)

    def row(side: int, flags: str) -> Row:
        gaps = [fmean(excess(side, flags, size, seed) for seed in SEEDS) for size in sizes]
        return [side, rules_cell(flags), *gaps, fmean(gaps)]

    sizes = bench.sample(TILING_PIECES)
    rows = [row(side, flags) for side, flags in product(TILING_SIDES, ("", "--guillotine"))]
    return markdown(["side", "rules", *(f"{size} parts" for size in sizes), "mean"], rows)


def orders(bench: Bench) -> str:
    def loss(rules: str, size: int, seed: int) -> float:
        command = f"random --size {size} --sides 80 600 --seed {seed}"
        flags = f"{SPACED_ROLL} --rotate {rules} {bench.budget(None)}"
        even = bench.program.pack(generated.job(command), flags).height
        flawed = generated.job(f"{command} --defects {ORDER_DEFECTS} {generated.SHOP_WIDTH} {int(even)}")
        return gap(bench.program.pack(flawed, flags).height, even)

    def row(rules: str) -> Row:
        return [rules_cell(rules), *(fmean(loss(rules, size, seed) for seed in SEEDS) for size in sizes)]

    sizes = bench.sample(ORDER_PIECES)
    return markdown(["rules", *(f"{size} pieces" for size in sizes)], map(row, ORDER_RULES))


def one_pass(bench: Bench) -> str:
    def row(pieces: int, defects: int) -> Row:
        flaws = f"--defects {defects} {PASS_WIDTH} {LENGTH_PER_PIECE * pieces}"
        path = generated.job(f"random --size {pieces} --sides 10 200 {flaws}").save(bench.scratch / "job.json")
        return [pieces, defects, f"{bench.environment.call('native.pass_seconds', path, PASS_WIDTH):.3f}"]

    rows = [row(bench.count(pieces), defects and bench.count(defects)) for pieces, defects in PASSES]
    return markdown(["pieces", "defects", "seconds"], rows)
