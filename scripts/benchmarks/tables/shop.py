"""Orders of bars, and the work at the saw."""

import re
from dataclasses import replace
from math import prod
from statistics import fmean

from ..bench import Bench
from ..inputs import generated
from ..inputs.job import Sheet
from ..page import Row, markdown
from ..project import Unavailable

SEEDS = range(10)
BARS = ("--stock 6000", "--stock 6000@12.50 --stock 4200@9.30 --stock 2500:3@0")
LENGTHS = "--sides 200 2800 --copies 1 6"
PANELS = "--sides 90 800 --copies 1 4"
SHEET = Sheet(2070, 2800)
SAW = "--kerf 3.2 --margin 10 --rotate"
WORK = re.compile(r"needed (\d+) sheet.* (\d+) cuts in (\d+) stage.* (\d+) turns? and (\d+) fence", re.DOTALL)
OFFCUT = re.compile(r"Offcuts +\d+ of ([\d.]+) × ([\d.]+)")


def bars(bench: Bench) -> str:
    def row(size: int, stock: str) -> Row:
        results = []
        for seed in bench.sample(SEEDS):
            job = generated.job(f"random --size {size} --seed {seed} {LENGTHS}")
            path = bench.scratch / f"{job.name}.csv"
            path.write_text("length,quantity\n" + "".join(f"{item.height},{item.quantity}\n" for item in job.items))
            results.append(bench.program.pack(path, f"{stock} --kerf 3 --margin 5 {bench.budget(None)}"))
        seconds = [result.usage.seconds for result in results]
        gaps = [result.proven_gap for result in results]
        proven = sum(result.is_optimal for result in results)
        return [size, stock.count("--stock"), proven, max(gaps), fmean(seconds), max(seconds)]

    titles = ["lengths", "kinds of bar", "proven optimal", "widest gap", "mean time, s", "longest, s"]
    return markdown(titles, [row(size, stock) for size in bench.sample((10, 50, 200)) for stock in BARS])


def sawing(bench: Bench) -> str:
    def figures(size: int, seed: int, flags: str) -> list[float]:
        job = replace(generated.job(f"random --size {size} --seed {seed} {PANELS}"), stock=[SHEET])
        arguments = f"{SAW} {flags} {bench.budget(None)}".split()
        summary = bench.program.output("pack", job.save(bench.scratch / "job.json"), *arguments)
        work, offcut = WORK.search(summary), OFFCUT.search(summary)
        if not work:
            raise Unavailable("the summary of `stripfit pack` has no sheets, cuts, stages, turns and fence settings")
        area = prod(map(float, offcut.groups())) if offcut else 0
        return [*map(float, work.groups()), 100 * area / (SHEET.width * SHEET.height)]

    def row(size: int, is_eased: bool) -> Row:
        flags = "" if is_eased else "--parameters driver.easy_sawing=0"
        runs = [figures(size, seed, flags) for seed in bench.sample(SEEDS)]
        return [size, "with" if is_eased else "without", *(f"{fmean(each):.1f}" for each in zip(*runs, strict=True))]

    titles = ["sizes", "easy sawing", "sheets", "cuts", "stages", "turns", "fence settings", "largest offcut, %"]
    return markdown(titles, [row(size, is_eased) for size in bench.sample((10, 40, 100)) for is_eased in (False, True)])
