"""Draws large pictures for a print file."""

from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

INCHES = 11, 12


def draw_one(folder: Path, index: int) -> None:
    """Soft colours with grain. Half are JPEG, and half are PNG ovals. Every third has 350 dpi and must be scaled."""
    path = folder / f"{index}.{'jpg' if index % 2 else 'png'}"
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


def draw(folder: str, count: int) -> None:
    with ProcessPoolExecutor() as pool:
        list(pool.map(draw_one, [Path(folder)] * count, range(count)))
