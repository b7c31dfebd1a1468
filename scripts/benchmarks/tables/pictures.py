"""Atlases and print files, from pictures that are drawn for the purpose."""

import re
import tempfile
import time
from pathlib import Path
from statistics import median

from ..bench import Bench
from ..page import Row, markdown

SPRITES = 5000
ATLAS_RUNS = 3
ATLAS_FLAGS = ("", "--trim --rotate --padding 2", "--trim --power-of-two", "--trim --max-size 1024")
ATLAS_PAGE = re.compile(r"(\d+) × (\d+) pixels, ([\d.]+) % filled")

#: Two across and twenty along fill 22 in by 20 ft.
PHOTOS = 40
PRINT_FLAGS = "--width 22in --effort 0"


def atlas(bench: Bench) -> str:
    def row(folder: Path, flags: str) -> Row:
        times = []
        for _ in bench.sample(range(ATLAS_RUNS)):
            began = time.perf_counter()
            summary = bench.program.output("atlas", folder, "-o", bench.scratch / "atlas.png", *flags.split())
            times.append(time.perf_counter() - began)
        pages = ATLAS_PAGE.findall(summary)
        width, height, _ = pages[0]
        least_filled = min((filled for _, _, filled in pages), key=float)
        return [f"`{flags}`" if flags else "none", f"{median(times):.1f}", len(pages), width, height, least_filled]

    with tempfile.TemporaryDirectory(dir=bench.scratch) as folder:
        bench.environment.call("sprites.draw", folder, bench.count(SPRITES))
        rows = [row(Path(folder), flags) for flags in ATLAS_FLAGS]
    return markdown(["flags", "seconds", "pages", "first page, width", "height", "emptiest page, % filled"], rows)


def print_files(bench: Bench) -> str:
    def row(folder: str, ending: str) -> Row:
        output = bench.scratch / f"sheet{ending}"
        usage, _ = bench.program.timed("pack", folder, *PRINT_FLAGS.split(), "-o", output)
        size = output.stat().st_size / 1e6
        output.unlink()
        return [f"`{ending}`", round(usage.seconds), round(usage.megabytes), round(size)]

    with tempfile.TemporaryDirectory(dir=bench.scratch) as folder:
        bench.environment.call("photos.draw", folder, bench.count(PHOTOS))
        rows = [row(folder, ending) for ending in (".print.png", ".print.pdf")]
    return markdown(["file", "seconds", "peak memory, MB", "size, MB"], rows)
