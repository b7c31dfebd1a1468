"""Times the Python package."""

import json
import shutil
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import openpyxl
import pandas
import stripfit

ARRAY_SIDES = (10, 200)
ARRAY_WIDTH = 1000
#: One short pass varies much, so the fastest of so many counts.
PASS_RUNS = 3


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def pass_seconds(path: str, width: int) -> float:
    job = stripfit.read(path, width)
    return min(seconds(lambda: stripfit.pack(job, order="fqw")) for _ in range(PASS_RUNS))


def write_list(job: Path, path: Path) -> None:
    """The sizes of a job, in the format that the ending names."""
    sizes = [(item["width"], item["height"]) for item in json.loads(job.read_bytes())["items"]]
    if path.name.endswith(".named.csv"):
        rows = (f"p{row},{width}.5,{height},{1 + row % 3}\n" for row, (width, height) in enumerate(sizes))
        path.write_text("id,width,height,quantity\n" + "".join(rows))
    elif path.suffix == ".csv":
        path.write_text("width,height\n" + "".join(f"{width},{height}\n" for width, height in sizes))
    elif path.suffix == ".txt":
        path.write_text("".join(f"{width} x {height}\n" for width, height in sizes))
    elif path.suffix == ".xlsx":
        workbook = openpyxl.Workbook(write_only=True)
        sheet = workbook.create_sheet()
        for row in [("width", "height"), *sizes]:
            sheet.append(row)
        workbook.save(path)
    else:
        shutil.copy(job, path)


def reading_seconds(job: str, path: str) -> float:
    write_list(Path(job), Path(path))
    return seconds(lambda: stripfit.read(path))


def pandas_seconds(path: str) -> float:
    return seconds(lambda: pandas.read_csv(path))


def array_seconds(count: int, decimals: int | None) -> list[float]:
    """For converting, one pass and the default search."""
    sides = np.random.default_rng(0).uniform(*ARRAY_SIDES, (count, 2))
    array = sides if decimals is None else sides.round(decimals).astype(float if decimals else int)
    converting = seconds(lambda: stripfit.Job(array, ARRAY_WIDTH))
    job = stripfit.Job(array, ARRAY_WIDTH)
    return [converting, seconds(lambda: stripfit.pack(job, order="fqw")), seconds(lambda: stripfit.pack(job))]
