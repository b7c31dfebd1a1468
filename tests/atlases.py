"""Sprites for the tests of atlases, and readers of both data formats that share nothing with the product."""

import json
import random
from dataclasses import dataclass
from pathlib import Path

from PIL import Image


def noise(chance, size, alphas=(255,)):
    pixels = bytearray(chance.randbytes(4 * size[0] * size[1]))
    pixels[3::4] = bytes(chance.choices(alphas, k=size[0] * size[1]))
    return Image.frombytes("RGBA", size, bytes(pixels))


def bordered(chance, picture):
    left, top, right, bottom = (chance.randrange(6) for _ in range(4))
    whole = Image.new("RGBA", (left + picture.width + right, top + picture.height + bottom))
    whole.paste(picture, (left, top))
    return whole


def save_all(folder, sprites):
    for name, sprite in sprites.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        sprite.save(folder / name)
    return sprites


def make_sprites(folder, seed, count=24, alphas=(255, 255, 128, 1, 0)):
    """With transparent borders, in several folders, with repeats, blank ones and awkward names."""
    chance = random.Random(seed)
    cores = [noise(chance, (chance.randint(1, 30), chance.randint(1, 30)), alphas) for _ in range(count)]
    sprites = {f"{['', 'hero/', 'ui/icons/'][n % 3]}s{n}.png": bordered(chance, core) for n, core in enumerate(cores)}
    sprites["copy.png"] = sprites["s0.png"]
    sprites["shifted.png"] = bordered(chance, cores[1])
    sprites["blank.png"] = Image.new("RGBA", (9, 7))
    sprites["blank too.png"] = Image.new("RGBA", (3, 12))
    sprites['häßlich "名", v1.2.png'] = noise(chance, (40, 3))
    sprites["upright.png"] = noise(chance, (3, 40))
    return save_all(folder, sprites)


@dataclass
class Frame:
    page: Path
    #: Left, top, right and bottom on the page.
    box: tuple
    #: What turns the stored pixels upright, if they are not.
    turn: object
    #: From the top left.
    offset: tuple
    source_size: tuple

    def stored(self, pages):
        picture = pages[self.page].crop(self.box)
        return picture if self.turn is None else picture.transpose(self.turn)

    def restored(self, pages):
        whole = Image.new("RGBA", self.source_size)
        whole.paste(self.stored(pages), self.offset)
        return whole


def box(x, y, width, height, is_turned):
    return (x, y, x + height, y + width) if is_turned else (x, y, x + width, y + height)


def open_page(path, size):
    with Image.open(path) as page:
        assert (page.mode, page.size) == ("RGBA", size)
        return page.copy()


def read_json(path):
    """The frames by name and the pages by path."""
    frames, pages = {}, {}
    further = json.loads(path.read_text())["meta"].get("related_multi_packs", [])
    for file in [path, *map(path.with_name, further)]:
        data = json.loads(file.read_text())
        page = path.with_name(data["meta"]["image"])
        pages[page] = open_page(page, (data["meta"]["size"]["w"], data["meta"]["size"]["h"]))
        for name, entry in data["frames"].items():
            x, y, width, height = (entry["frame"][key] for key in "xywh")
            kept, source_size = entry["spriteSourceSize"], (entry["sourceSize"]["w"], entry["sourceSize"]["h"])
            assert name not in frames
            assert (kept["w"], kept["h"], entry["trimmed"]) == (width, height, (width, height) != source_size)
            # Pillow counts degrees counter-clockwise.
            turn = Image.Transpose.ROTATE_90 if entry["rotated"] else None
            place = box(x, y, width, height, entry["rotated"])
            frames[name] = Frame(page, place, turn, (kept["x"], kept["y"]), source_size)
    return frames, pages


def read_libgdx(path):
    """The same, with the keys in the order on which libGDX's older parser insists."""

    def values(lines, *keys):
        entries = [lines.pop(0).split(":") for _ in keys]
        assert tuple(key.strip() for key, _ in entries) == keys
        return [value.strip() for _, value in entries]

    def pair(text):
        return tuple(map(int, text.split(",")))

    frames, pages = {}, {}
    for part in path.read_text().strip().split("\n\n"):
        name, *lines = part.splitlines()
        page = path.with_name(name)
        pages[page] = open_page(page, pair(values(lines, "size", "format", "filter", "repeat")[0]))
        while lines:
            name = lines.pop(0)
            rotate, *pairs, index = values(lines, "rotate", "xy", "size", "orig", "offset", "index")
            corner, size, source_size, (left, bottom) = map(pair, pairs)
            assert (name in frames, index) == (False, "-1")
            turn = {"true": Image.Transpose.ROTATE_270, "false": None}[rotate]
            offset = (left, source_size[1] - bottom - size[1])
            frames[name] = Frame(page, box(*corner, *size, rotate == "true"), turn, offset, source_size)
    return frames, pages
