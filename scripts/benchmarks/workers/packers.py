"""Runs stripfit and the packers on PyPI side by side, with fixed orientation, and prints their gaps to the area bound.

usage: compare_peers.py [--guillotine] JOB.json...

With --guillotine, stripfit and packingsolver get the same time and three stages, on a roll or on a job's stock.
The result is then the length, or the area of the sheets used.

The jobs have whole sizes and no spacing or margins. It needs Python 3.12 and
`pip install . rectpack spyrrow packingsolver`. The peers' heights are taken as they report them.
"""

import math
import statistics
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import packingsolver.rectangle
import packingsolver.rectangleguillotine
import rectpack
import spyrrow
import stripfit

SECONDS = 5
GUILLOTINE_SECONDS = 2
STAGES = 3

Sizes = list[tuple[int, int, int]]


def stacked_height(sizes: Sizes) -> int:
    return sum(height * copies for _, height, copies in sizes)


def with_stripfit(strip_width: int, sizes: Sizes, seconds: float) -> float | None:
    return stripfit.pack(sizes, strip_width, time_limit=seconds).height


def with_rectpack(strip_width: int, sizes: Sizes) -> float | None:
    packer = rectpack.newPacker(pack_algo=rectpack.MaxRectsBl, sort_algo=rectpack.SORT_AREA, rotation=False)
    packer.add_bin(strip_width, stacked_height(sizes))
    for width, height, copies in sizes:
        for _ in range(copies):
            packer.add_rect(width, height)
    packer.pack()
    return float(max(y + height for _, _, y, _, height, _ in packer.rect_list()))


def with_spyrrow(strip_width: int, sizes: Sizes) -> float | None:
    """Its strip runs along x. It takes touching shapes to collide, so the strip gets a hair more width."""
    items = [
        spyrrow.Item(str(index), [(0, 0), (height, 0), (height, width), (0, width)], copies, [0])
        for index, (width, height, copies) in enumerate(sizes)
    ]
    instance = spyrrow.StripPackingInstance("job", strip_width * 1.001, items)
    return float(instance.solve(spyrrow.StripPackingConfig(total_computation_time=SECONDS, seed=0)).width)


def with_packingsolver(strip_width: int, sizes: Sizes) -> float | None:
    solver = packingsolver.rectangle
    builder = solver.InstanceBuilder()
    builder.set_objective(solver.Objective.OpenDimensionX)
    builder.add_bin_type(stacked_height(sizes), strip_width)
    for width, height, copies in sizes:
        builder.add_item_type(height, width, copies=copies, oriented=True)
    parameters = solver.OptimizeParameters()
    parameters.time_limit, parameters.verbosity_level = SECONDS, 0
    solution = solver.optimize(builder.build(), parameters).solution
    return float(solution.x_max()) if solution.full() else None


PACKERS: dict[str, Callable[[int, Sizes], float | None]] = {
    "stripfit, 1 s": partial(with_stripfit, seconds=1),
    f"packingsolver, {SECONDS} s": with_packingsolver,
    f"spyrrow, {SECONDS} s": with_spyrrow,
    "rectpack, one pass": with_rectpack,
}


def cut_by_packingsolver(job: dict[str, Any]) -> float | None:
    """Its strip runs along x, and its stage 1 is across it. On sheets, both directions are allowed."""
    solver = packingsolver.rectangleguillotine
    builder = solver.InstanceBuilder()
    builder.set_number_of_stages(STAGES)
    builder.set_cut_type(solver.CutType.NonExact)
    sizes = sizes_of(job)
    stock = job.get("stock", [])
    if stock:
        builder.set_objective(
            solver.Objective.VariableSizedBinPacking if len(stock) > 1 else solver.Objective.BinPacking
        )
        builder.set_first_stage_orientation(solver.CutOrientation.Any)
    else:
        builder.set_objective(solver.Objective.OpenDimensionX)
        builder.set_first_stage_orientation(solver.CutOrientation.Vertical)
        builder.add_bin_type(stacked_height(sizes), job["width"])
    for sheet in stock:
        plenty = sum(copies for _, _, copies in sizes)
        builder.add_bin_type(sheet["height"], sheet["width"], copies=sheet.get("quantity", plenty))
    for width, height, copies in sizes:
        builder.add_item_type(height, width, copies=copies, oriented=True)
    parameters = solver.OptimizeParameters()
    parameters.time_limit, parameters.verbosity_level = GUILLOTINE_SECONDS, 0
    solution = solver.optimize(builder.build(), parameters).solution
    return float(solution.cost() if stock else solution.width()) if solution.full() else None


def sizes_of(job: dict[str, Any]) -> Sizes:
    return [(item["width"], item["height"], item.get("quantity", 1)) for item in job["items"]]


def compare_guillotine(paths: list[str]) -> None:
    excesses: dict[str, list[float]] = {}
    print("instance", "stripfit", "packingsolver", sep=" | ")
    for path in paths:
        job = stripfit.read(path, stages=STAGES)
        layout = stripfit.pack(job, time_limit=GUILLOTINE_SECONDS)
        own = layout.cost or layout.height
        other = cut_by_packingsolver(job.to_dict())
        print(Path(path).stem, f"{own:.0f}", "-" if other is None else f"{other:.0f}", sep=" | ", flush=True)
        excesses.setdefault(Path(path).parent.name, []).append(math.nan if other is None else 100 * (other / own - 1))
    for name, found in excesses.items():
        finished = [excess for excess in found if not math.isnan(excess)]
        print(
            f"{name}: packingsolver takes {statistics.fmean(finished or [math.nan]):.2f} % more on the {len(finished)} "
            f"of {len(found)} that it finishes, and less on {sum(excess < 0 for excess in finished)}"
        )


def main(paths: list[str]) -> None:
    gaps: dict[str, list[float]] = {name: [] for name in PACKERS}
    print("instance", "area bound", *PACKERS, sep=" | ")
    for path in paths:
        job = stripfit.read(path).to_dict()
        sizes = sizes_of(job)
        bound = math.ceil(sum(map(math.prod, sizes)) / job["width"])
        heights = {name: packer(job["width"], sizes) for name, packer in PACKERS.items()}
        print(
            Path(path).stem,
            bound,
            *("-" if height is None else f"{height:g}" for height in heights.values()),
            sep=" | ",
            flush=True,
        )
        for name, height in heights.items():
            gaps[name] += [] if height is None else [100 * (height / bound - 1)]
    for name, found in gaps.items():
        print(
            f"{name}: mean gap {statistics.fmean(found or [math.nan]):.2f} % on {len(found)} of {len(paths)} instances"
        )


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    if sys.argv[1] == "--guillotine":
        compare_guillotine(sys.argv[2:])
    else:
        main(sys.argv[1:])
