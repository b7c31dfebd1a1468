"""Draws sprites, and measures those in the picture of an atlas."""

import random
from pathlib import Path

from PIL import Image, ImageDraw

SIDES = (8, 48)
BORDERS = (0, 4)
EMPTY = (0, 0, 0)


def sprite(chance: random.Random) -> Image.Image:
    """A shaded ellipse with a transparent border."""
    width, height, border = chance.randint(*SIDES), chance.randint(*SIDES), chance.randint(*BORDERS)
    grain = Image.frombytes("RGB", (4, 4), chance.randbytes(4 * 4 * 3))
    picture = Image.new("RGBA", (width + 2 * border, height + 2 * border))
    shape = Image.new("L", (width, height))
    ImageDraw.Draw(shape).ellipse((0, 0, width - 1, height - 1), fill=255)
    picture.paste(grain.resize((width, height)), (border, border), shape)
    return picture


def draw(folder: str, count: int) -> None:
    chance = random.Random(0)
    for number in range(count):
        sprite(chance).save(Path(folder, f"{number}.png"))


def sizes_in(path: str) -> list[tuple[int, int]]:
    """The rectangles of one colour on a black or transparent ground. Neighbours of the same colour may count as one."""
    with Image.open(path) as file:
        picture = Image.alpha_composite(Image.new("RGBA", file.size, EMPTY), file.convert("RGBA")).convert("RGB")
    pixels = picture.load()
    assert pixels
    sizes = []
    for top in range(picture.height):
        for left in range(picture.width):
            if (colour := pixels[left, top]) == EMPTY:
                continue
            right, bottom = left + 1, top + 1
            while right < picture.width and pixels[right, top] == colour:
                right += 1
            while bottom < picture.height and all(pixels[x, bottom] == colour for x in range(left, right)):
                bottom += 1
            picture.paste(EMPTY, (left, top, right, bottom))
            sizes.append((right - left, bottom - top))
    return sizes
