"""Compares the least boxes of stripfit, PyPI's rectangle-packer and six Rust crates, and prints a Markdown table.

A cell has the waste, as a share of the box, and the time of the whole process; a dash stands for no layout in time.
Every layout is checked here. The crates fill a given box, so box_peers/ gives each the same search for the least one.
rectangle-packer has a search of its own, and turns nothing.

It needs Cargo and `pip install . numpy rectangle-packer`.
"""

import argparse
import csv
import json
import math
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy

ROOT = Path(__file__).resolve().parents[3]
BUILD_FOLDER = ROOT / "target" / "box-peers"
CRATES = ["binpack2d", "crunch", "etagere", "guillotiere", "rectangle-pack", "texture_packer"]
BUDGETS = {"effort 0": ["--effort", "0"], "50 ms": ["--time-limit", "50ms"], "default": []}
RECTANGLE_PACKER = """
import sys, rpack
sizes = [tuple(map(int, line.split())) for line in sys.stdin]
for corner, size in zip(rpack.pack(sizes), sizes):
    print(*corner, *size)
"""

#: A width and a height for each piece.
Sizes = list[tuple[int, int]]
#: x, y, width and height for each piece.
Places = list[list[int]]
Packer = Callable[[Sizes, bool], Places]


def with_stripfit(command: list[str], sizes: Sizes, rotate: bool) -> Places:
    table = "width,height\n" + "".join(f"{width},{height}\n" for width, height in sizes)
    printed = subprocess.check_output(command + ["--rotate"] * rotate, input=table, text=True)
    return [[piece[key] for key in ("x", "y", "width", "height")] for piece in json.loads(printed)["placements"]]


def with_peer(command: list[str], timeout: float, sizes: Sizes, rotate: bool) -> Places:
    lines = "".join(f"{width} {height}\n" for width, height in sizes)
    mode = "rotate" if rotate else "fixed"
    try:
        printed = subprocess.check_output([*command, mode], input=lines, text=True, timeout=timeout)
    except subprocess.TimeoutExpired:
        return []
    return [[int(word) for word in line.split()] for line in printed.splitlines()]


def packers(arguments: argparse.Namespace) -> dict[str, Packer]:
    manifest = ROOT / "scripts" / "benchmarks" / "box_peers" / "Cargo.toml"
    build = ["cargo", "build", "--quiet", "--release", "--locked"]
    subprocess.run([*build, "--manifest-path", str(manifest), "--target-dir", str(BUILD_FOLDER)], check=True)
    driver = str(BUILD_FOLDER / "release" / "box-peers")
    pack = [arguments.stripfit, "pack", "-", "--width", "auto", "--json"]
    found: dict[str, Packer] = {
        f"stripfit, {name}": partial(with_stripfit, pack + flags) for name, flags in BUDGETS.items()
    }
    found["rectangle-packer"] = partial(with_peer, [sys.executable, "-c", RECTANGLE_PACKER], arguments.timeout)
    for name in CRATES:
        found[name] = partial(with_peer, [driver, name, str(arguments.seconds)], arguments.timeout)
    return found


def checked_area(places: Places, sizes: Sizes, rotate: bool) -> int:
    """The area of the box round a layout that has every piece once, and no overlap."""
    shape = sorted if rotate else list
    if sorted(shape(place[2:]) for place in places) != sorted(shape(size) for size in sizes):
        raise ValueError("the layout has other pieces than the job")
    if min(min(place[:2]) for place in places) < 0:
        raise ValueError("a piece lies outside the box")
    covered = numpy.zeros([max(place[axis] + place[axis + 2] for place in places) for axis in (0, 1)], bool)
    for x, y, width, height in places:
        if covered[x : x + width, y : y + height].any():
            raise ValueError(f"the piece at {x}, {y} overlaps another")
        covered[x : x + width, y : y + height] = True
    return covered.size


def cell(packer: Packer, sizes: Sizes, rotate: bool) -> str:
    began = time.perf_counter()
    places = packer(sizes, rotate)
    seconds = time.perf_counter() - began
    if not places:
        return "-"
    waste = 1 - sum(map(math.prod, sizes)) / checked_area(places, sizes, rotate)
    return f"{100 * waste:.2f} %, {seconds:.2f} s"


def read_sizes(path: Path) -> Sizes:
    with path.open(newline="") as file:
        rows = list(csv.DictReader(file))
    return [(int(row["width"]), int(row["height"])) for row in rows for _ in range(int(row.get("quantity", 1)))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tables", nargs="*", type=Path, help="CSV files with width, height and perhaps quantity")
    parser.add_argument("--squares", nargs="*", type=int, default=[15, 25], metavar="N", help="the squares 1 to N")
    parser.add_argument("--seconds", type=float, default=1, help="the search for each crate's least box")
    parser.add_argument("--timeout", type=float, default=5, help="when a peer without a layout is stopped")
    parser.add_argument("--stripfit", default="stripfit", help="the command")
    arguments = parser.parse_args()

    jobs = [(path.stem, read_sizes(path), rotate) for path in arguments.tables for rotate in (False, True)]
    jobs += [(f"squares 1 to {n}", [(side, side) for side in range(1, n + 1)], False) for n in arguments.squares]
    columns = packers(arguments)
    print("| set | pieces | turning |", " | ".join(columns), "|")
    print("| --- " * (3 + len(columns)) + "|")
    for name, sizes, rotate in jobs:
        cells = [
            "turns nothing" if rotate and title == "rectangle-packer" else cell(packer, sizes, rotate)
            for title, packer in columns.items()
        ]
        print(f"| {name} | {len(sizes)} | {'yes' if rotate else 'no'} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
