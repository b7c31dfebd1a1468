"""Draws the PNG and JPEG files in examples/artwork. The SVG files there are their own source.

usage: make_artwork.py

It needs Pillow.
"""

import math
from pathlib import Path

from PIL import Image, ImageDraw

FOLDER = Path(__file__).parent.parent / "examples" / "artwork"
DPI = 200
#: Shapes are drawn so much larger and then scaled down, which smooths their edges.
OVERSAMPLING = 3
NAVY, GOLD, RED = "#12395b", "#f2b134", "#d1495b"

Point = tuple[float, float]


class Drawing:
    """Lengths are in inches, from the top left."""

    def __init__(self, width: float, height: float) -> None:
        self.image = Image.new("RGBA", (round(width * DPI) * OVERSAMPLING, round(height * DPI) * OVERSAMPLING))
        self.pen = ImageDraw.Draw(self.image)

    def polygon(self, corners: list[Point], colour: str | tuple[int, ...]) -> None:
        self.pen.polygon([(x * DPI * OVERSAMPLING, y * DPI * OVERSAMPLING) for x, y in corners], colour)

    def star(self, x: float, y: float, radii: tuple[float, float], points: int, colour: str) -> None:
        angles = [(radii[step % 2], math.pi * step / points) for step in range(2 * points)]
        self.polygon([(x + radius * math.sin(angle), y - radius * math.cos(angle)) for radius, angle in angles], colour)

    def disc(self, x: float, y: float, radius: float, colour: str) -> None:
        self.star(x, y, (radius, radius), 90, colour)

    def finished(self) -> Image.Image:
        return self.image.reduce(OVERSAMPLING)


def seven() -> Image.Image:
    """It has a transparent border, for --trim."""
    drawing = Drawing(4, 6)
    drawing.polygon([(0.5, 0.5), (3.5, 0.5), (3.5, 1.5), (2.2, 5.5), (0.9, 5.5), (2.15, 1.7), (0.5, 1.7)], NAVY)
    drawing.polygon(
        [(0.65, 0.65), (3.35, 0.65), (3.35, 1.48), (2.09, 5.35), (1.11, 5.35), (2.36, 1.55), (0.65, 1.55)], GOLD
    )
    return drawing.finished()


def sun() -> Image.Image:
    drawing = Drawing(2.5, 2.5)
    drawing.star(1.25, 1.25, (1.25, 0.85), 12, RED)
    drawing.disc(1.25, 1.25, 0.72, GOLD)
    drawing.star(1.25, 1.28, (0.5, 0.2), 5, NAVY)
    return drawing.finished()


def lake() -> Image.Image:
    drawing = Drawing(4.5, 3)
    for step in range(100):
        top = step / 50
        drawing.polygon(
            [(0, top), (4.5, top), (4.5, 3), (0, 3)], (70 + 2 * step - step // 5, 110 + step * 4 // 5, 190 - step)
        )
    drawing.disc(3.3, 1.2, 0.4, "#fff3c4")
    drawing.polygon([(0, 1.5), (1, 0.6), (1.9, 1.5), (2.5, 1.1), (3.6, 1.9), (4.5, 1.5), (4.5, 3), (0, 3)], "#4a5d84")
    drawing.polygon([(0, 1.9), (0.7, 1.5), (2, 2.2), (0, 2.2)], NAVY)
    drawing.polygon([(0, 2.2), (4.5, 2.2), (4.5, 3), (0, 3)], "#4fb0c6")
    drawing.polygon([(2.9, 2.55), (3.25, 1.95), (3.25, 2.55)], "white")
    drawing.polygon([(2.8, 2.6), (3.5, 2.6), (3.38, 2.72), (2.92, 2.72)], RED)
    return drawing.finished().convert("RGB")


if __name__ == "__main__":
    seven().save(FOLDER / "seven.png", dpi=(DPI, DPI), optimize=True)
    sun().save(FOLDER / "sun.png", dpi=(DPI, DPI), optimize=True)
    lake().save(FOLDER / "lake.jpg", dpi=(DPI, DPI), quality=85)
