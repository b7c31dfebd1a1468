"""Times `stripfit atlas` on 5,000 generated sprites, and prints a Markdown table with the median of three runs.

usage: measure_atlas.py [COMMAND]

The sprites are shaded ellipses of 8 to 48 pixels a side, with a transparent border. It needs `pip install . pillow`.
"""

import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image, ImageDraw

SPRITES = 5000
RUNS = 3
FLAGS = [
    "",
    "--trim --rotate --padding 2",
    "--trim --power-of-two",
    "--trim --max-size 1024",
]


def sprite(chance: random.Random) -> Image.Image:
    width, height, border = chance.randint(8, 48), chance.randint(8, 48), chance.randint(0, 4)
    grain = Image.frombytes("RGB", (4, 4), chance.randbytes(4 * 4 * 3))
    picture = Image.new("RGBA", (width + 2 * border, height + 2 * border))
    shape = Image.new("L", (width, height))
    ImageDraw.Draw(shape).ellipse((0, 0, width - 1, height - 1), fill=255)
    picture.paste(grain.resize((width, height)), (border, border), shape)
    return picture


def main(command: str) -> None:
    chance = random.Random(0)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "sprites").mkdir()
        for number in range(SPRITES):
            sprite(chance).save(folder / "sprites" / f"{number}.png")
        print("| flags | time | pages |\n| --- | --- | --- |")
        for flags in FLAGS:
            arguments = [command, "atlas", str(folder / "sprites"), "-o", str(folder / "atlas.png"), *flags.split()]
            times = []
            for _ in range(RUNS):
                began = time.perf_counter()
                summary = subprocess.check_output(arguments, text=True)
                times.append(time.perf_counter() - began)
            pages = [line.partition(".png, ")[2] for line in summary.splitlines() if "filled" in line]
            shown = "; ".join(pages).replace(" pixels", "").replace(" filled", "")
            print(f"| {f'`{flags}`' if flags else 'none'} | {statistics.median(times):.1f} s | {shown} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "stripfit")
