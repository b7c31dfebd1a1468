"""The packers on PyPI, with fixed orientation, for job files with whole sizes and no spacing or margins.

Each gives the length of the roll or the area of the sheets, or None if it has no whole layout in time.
"""

import csv
import json
import math
from pathlib import Path
from typing import Any

import packingsolver.rectangle
import packingsolver.rectangleguillotine
import rectpack
import spyrrow

SPYRROW_LEEWAY = 1.001
#: The plates of ROADEF/EURO 2018.
PLATE_COUNT, PLATE_LENGTH, PLATE_WIDTH = 100, 6000, 3210

Sizes = list[tuple[int, int, int]]


def read(path: str) -> tuple[dict[str, Any], Sizes]:
    job = json.loads(Path(path).read_bytes())
    return job, [(item["width"], item["height"], item.get("quantity", 1)) for item in job["items"]]


def stacked_height(sizes: Sizes) -> int:
    return sum(height * copies for _, height, copies in sizes)


def with_rectpack(path: str) -> float | None:
    job, sizes = read(path)
    packer = rectpack.newPacker(pack_algo=rectpack.MaxRectsBl, sort_algo=rectpack.SORT_AREA, rotation=False)
    packer.add_bin(job["width"], stacked_height(sizes))
    for width, height, copies in sizes:
        for _ in range(copies):
            packer.add_rect(width, height)
    packer.pack()
    return float(max(y + height for _, _, y, _, height, _ in packer.rect_list()))


def with_spyrrow(path: str, seconds: float) -> float | None:
    """Its strip runs along x. It takes touching shapes to collide, so the strip gets a hair more width."""
    job, sizes = read(path)
    items = [
        spyrrow.Item(str(index), [(0, 0), (height, 0), (height, width), (0, width)], copies, [0])
        for index, (width, height, copies) in enumerate(sizes)
    ]
    instance = spyrrow.StripPackingInstance("job", job["width"] * SPYRROW_LEEWAY, items)
    return float(instance.solve(spyrrow.StripPackingConfig(total_computation_time=math.ceil(seconds), seed=0)).width)


def with_packingsolver(path: str, seconds: float) -> float | None:
    job, sizes = read(path)
    solver = packingsolver.rectangle
    builder = solver.InstanceBuilder()
    builder.set_objective(solver.Objective.OpenDimensionX)
    builder.add_bin_type(stacked_height(sizes), job["width"])
    for width, height, copies in sizes:
        builder.add_item_type(height, width, copies=copies, oriented=True)
    parameters = solver.OptimizeParameters()
    parameters.time_limit, parameters.verbosity_level = seconds, 0
    solution = solver.optimize(builder.build(), parameters).solution
    return float(solution.x_max()) if solution.full() else None


def cut_by_packingsolver(path: str, seconds: float, stages: int) -> float | None:
    """Its strip runs along x, and its stage 1 is across it. On sheets, both directions are allowed."""
    job, sizes = read(path)
    solver = packingsolver.rectangleguillotine
    builder = solver.InstanceBuilder()
    builder.set_number_of_stages(stages)
    builder.set_cut_type(solver.CutType.NonExact)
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
    parameters.time_limit, parameters.verbosity_level = seconds, 0
    solution = solver.optimize(builder.build(), parameters).solution
    return float(solution.cost() if stock else solution.width()) if solution.full() else None


def glass_by_packingsolver(batch: str, seconds: float) -> float | None:
    """The area that is used, by the rules of ROADEF/EURO 2018. The pieces may turn."""

    def rows(path: str) -> list[list[int]]:
        lines = Path(path).read_text().splitlines()[1:]
        return [[int(float(cell)) for cell in row] for row in csv.reader(lines, delimiter=";") if row]

    solver = packingsolver.rectangleguillotine
    builder = solver.InstanceBuilder()
    builder.set_roadef2018()
    builder.set_objective(solver.Objective.BinPackingWithLeftovers)
    for _ in range(PLATE_COUNT):
        builder.add_bin_type(PLATE_LENGTH, PLATE_WIDTH)
    for _, plate, *rectangle in rows(batch.removesuffix("batch.csv") + "defects.csv"):
        builder.add_defect(plate, *rectangle)
    for _, length, width, stack, _ in sorted(rows(batch), key=lambda row: row[3:]):
        builder.add_item_type(length, width, stack_id=stack)
    parameters = solver.OptimizeParameters()
    parameters.time_limit, parameters.verbosity_level = seconds, 0
    solution = solver.optimize(builder.build(), parameters).solution
    length = (solution.number_of_bins() - 1) * PLATE_LENGTH + solution.width()
    return float(length * PLATE_WIDTH) if solution.full() else None
