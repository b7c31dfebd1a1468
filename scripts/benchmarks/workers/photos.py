"""Prints the time and memory that a gang sheet of 22 in by 20 ft takes at 300 dpi, as docs/print-files.md gives them.

usage: measure_print.py [COMMAND [FOLDER]]

COMMAND is an optimised stripfit. A FOLDER keeps the pictures for the next run. It needs Pillow, NumPy and Linux.
"""

import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

#: Two across and twenty along fill the sheet.
COUNT = 40
INCHES = 11, 12


def draw(folder: Path, index: int) -> None:
    """Soft colours with grain. Half are JPEG, and half are PNG ovals. Every third has 350 dpi and must be scaled."""
    path = folder / f"{index}.{'jpg' if index % 2 else 'png'}"
    if path.exists():
        return
    chance = np.random.default_rng(index)
    dpi = 300 if index % 3 else 350
    size = INCHES[0] * dpi, INCHES[1] * dpi
    soft = Image.fromarray(chance.integers(0, 250, (24, 22, 3), np.uint8)).resize(size, Image.Resampling.BILINEAR)
    picture = Image.fromarray(np.asarray(soft) + chance.integers(0, 4, (size[1], size[0], 1), np.uint8))
    if path.suffix == ".png":
        oval = Image.new("RGBA", size)
        ImageDraw.Draw(oval).ellipse((0, 0, *size), "white")
        oval.paste(picture, mask=oval.getchannel("A"))
        picture = oval
    picture.save(path, dpi=(dpi, dpi), quality=90, compress_level=1)


def measure(command: str, pictures: Path, output: Path) -> None:
    began = time.perf_counter()
    arguments = [command, "pack", str(pictures), "--width", "22in", "--effort", "0", "-o", str(output)]
    process = subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(arguments)} has failed")
    seconds = time.perf_counter() - began
    peak, size = usage.ru_maxrss * 1024 / 1e6, output.stat().st_size / 1e6
    print(f"| `{''.join(output.suffixes)}` | {seconds:.0f} s | {peak:.0f} MB | {size:.0f} MB |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        pictures = Path(sys.argv[2] if len(sys.argv) > 2 else Path(scratch, "pictures"))
        pictures.mkdir(exist_ok=True)
        # In other processes, since a child's peak memory starts from that of its parent.
        with ProcessPoolExecutor() as pool:
            list(pool.map(draw, [pictures] * COUNT, range(COUNT)))
        print("| file | time | peak memory | size |\n| --- | --- | --- | --- |")
        for ending in "print.png", "print.pdf":
            measure(sys.argv[1] if len(sys.argv) > 1 else "stripfit", pictures, Path(scratch, f"sheet.{ending}"))
