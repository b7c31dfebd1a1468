"""Each format of picture, as Pillow and others write it."""

import base64
import io
import json
import random
import struct
import zlib

import numpy
import pytest
import tifffile
from artwork import pack, pdf, picture, refusal, svg
from PIL import Image, ImageOps
from support import run

ORIENTATION, X_RESOLUTION, Y_RESOLUTION, RESOLUTION_UNIT = 274, 282, 283, 296


def exif(tags):
    block = Image.Exif()
    block.update(tags)
    return block.tobytes()


def noise(size, seed=0):
    return Image.frombytes("RGBA", size, random.Random(seed).randbytes(4 * size[0] * size[1]))


def test_the_size_comes_from_the_resolution(tmp_path):
    in_exif = exif({X_RESOLUTION: 200, Y_RESOLUTION: 150, RESOLUTION_UNIT: 2})
    files = {
        "100.png": ({"dpi": (100, 100)}, (6, 3)),
        "96.png": ({"dpi": (96, 96)}, (6.25, 3.125)),
        "axes.png": ({"dpi": (300, 150)}, (2, 2)),
        "thirds.png": ({"dpi": (900, 900)}, (0.66666, 0.33333)),
        "jfif.jpg": ({"dpi": (150, 150), "exif": in_exif, "progressive": True}, (4, 2)),
        "exif.jpg": ({"exif": in_exif}, (3, 2)),
        "exif.webp": ({"exif": in_exif}, (3, 2)),
        "inch.tif": ({"dpi": (200, 200)}, (3, 1.5)),
        "cm.tif": ({"resolution": 118.11, "resolution_unit": 3}, (2, 1)),
        "ratio.tif": ({"resolution": 72, "resolution_unit": 1}, (1.2, 0.6)),
        "ratio.jpg": ({}, (1.2, 0.6)),
        "none.PNG": ({}, (1.2, 0.6)),
        "misnamed.jpg": ({"format": "PNG", "dpi": (600, 600)}, (1, 0.5)),
    }
    for name, (options, _) in files.items():
        picture(tmp_path / name, **options)
    assert pack(tmp_path, "--dpi", 500)[0] == {name: size for name, (_, size) in files.items()}
    sizes, warnings = pack(tmp_path)
    assert sizes["none.PNG"] == (2, 1)
    assert (
        "300 dpi is assumed; give --dpi, or its size in a cut list. They are none.PNG, ratio.jpg, ratio.tif" in warnings
    )
    assert "less than 150 dpi" in warnings
    assert "They are 96.png (96 dpi), 100.png (100 dpi)\n" in warnings


def printed(folder, tmp_path):
    """Each picture of a folder as stripfit decodes it: cut out of a print that has its pixels one to one."""
    flags = [
        "--width",
        "5in",
        "--dpi",
        200,
        "--print-dpi",
        200,
        "--effort",
        0,
        "--json",
        "-o",
        tmp_path / "all.print.png",
    ]
    layout = json.loads(run("pack", folder, *flags).stdout)
    sheet = Image.open(tmp_path / "all.print.png").convert("RGBA")
    for piece in layout["placements"]:
        x, y, width, height = (round(200 * piece[key]) for key in ("x", "y", "width", "height"))
        yield piece["id"], numpy.array(sheet.crop((x, sheet.height - y - height, x + width, sheet.height - y)), int)


def test_every_orientation_is_obeyed(tmp_path):
    folder = tmp_path / "art"
    folder.mkdir()
    stored = noise((24, 16)).convert("RGB")
    expected = {}
    for code in range(1, 9):
        block = exif({ORIENTATION: code})
        stored.save(folder / f"{code}.png", exif=block)
        stored.save(folder / f"{code}.webp", exif=block, lossless=True)
        stored.save(folder / f"{code}.jpg", exif=block, quality=100, subsampling=0)
        stored.save(folder / f"{code}.tif", tiffinfo={ORIENTATION: code})
        expected[code] = numpy.array(ImageOps.exif_transpose(Image.open(folder / f"{code}.png")).convert("RGBA"), int)
    pieces = dict(printed(folder, tmp_path))
    assert len(pieces) == 32
    for name, pixels in pieces.items():
        assert numpy.abs(pixels - expected[int(name[0])]).max() <= (6 if name.endswith("jpg") else 0), name
    turned = picture(tmp_path / "turned.jpg", dpi=(300, 100), exif=exif({ORIENTATION: 6}))
    assert list(pack(turned)[0].values()) == [(3, 2)]


def test_every_kind_of_colour_is_decoded(tmp_path):
    folder = tmp_path / "art"
    folder.mkdir()
    source = noise((21, 13))
    modes = {"png": "1 L LA P RGB RGBA", "tif": "1 L LA P RGB RGBA CMYK", "jpg": "L RGB CMYK", "webp": "RGB RGBA"}
    for ending, names in modes.items():
        for mode in names.split():
            image = (source if "A" in mode else source.convert("RGB")).convert(mode)
            options = {"jpg": {"quality": 100, "subsampling": 0}, "tif": {"compression": "tiff_lzw"}}.get(ending, {})
            image.save(folder / f"{mode}.{ending}", lossless=True, **options)
    source.convert("1").save(folder / "fax.tif", compression="group4")
    source.convert("RGB").save(folder / "jpeg.tif", compression="jpeg")
    deep = Image.fromarray(numpy.array(source.convert("L"), "uint16") * 257)
    for ending in "png", "tif":
        deep.save(folder / f"deep.{ending}")
    pieces = dict(printed(folder, tmp_path))
    assert len(pieces) == 22
    for name, pixels in pieces.items():
        original = source.convert("L") if name.startswith("deep") else Image.open(folder / name)
        expected = numpy.array(original.convert("RGBA"), int)
        shows = expected[..., 3] > 0
        assert numpy.abs(pixels - expected)[shows].max() <= (4 if "jp" in name else 1 if "CMYK" in name else 0), name


def test_each_page_of_a_tiff_is_a_piece(tmp_path):
    folder = tmp_path / "art"
    folder.mkdir()
    pages = [noise((20 + seed, 10), seed).convert("RGB") for seed in range(3)]
    pages[0].save(folder / "a.tif", save_all=True, append_images=pages[1:])
    pieces = dict(printed(folder, tmp_path))
    for number, page in enumerate(pages, 1):
        assert numpy.array_equal(pieces[f"a.tif page {number}"][..., :3], page)
    (tmp_path / "list.csv").write_text("file,quantity\nart/a.tif,2\n")
    assert 'has 3 pages; say which under "page"' in refusal(tmp_path / "list.csv")


def test_spot_channels_and_animations_are_refused(tmp_path):
    tifffile.imwrite(tmp_path / "spot.tif", numpy.ones((8, 8, 6), "uint8"), photometric=5, extrasamples=[1, 0])
    tifffile.imwrite(tmp_path / "white.tif", numpy.ones((8, 8, 4), "uint8"), photometric=2, extrasamples=[0])
    for name in "a.png", "a.webp":
        noise((8, 8)).save(tmp_path / name, save_all=True, append_images=[noise((8, 8), 1)])
    told = refusal(tmp_path)
    assert (told.count("is an animation"), told.count("such as spot colours")) == (2, 2)


def test_the_size_of_an_svg(tmp_path):
    illustrator = (
        '<?xml version="1.0" encoding="iso-8859-1"?>\n<!-- Generator: Adobe Illustrator 27.0.0 -->\n'
        '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY st0 "fill:red">]>'
    )
    svg(tmp_path / "mm.svg", 'width="101.6mm" height="5.08cm" viewBox="0 0 10 5"')
    svg(tmp_path / "pt.svg", 'width="216pt" height="6pc"')
    svg(tmp_path / "one side.svg", 'width="6in" height="100%" viewBox="0,0 300,100"')
    svg(tmp_path / "px.svg", 'width="192px" height="96"')
    svg(tmp_path / "box.svg", 'viewBox="-5 -5 480 96"')
    svg(tmp_path / "points.svg", 'viewBox="0 0 144 72"', '<rect style="&st0;" width="9" height="9"/>', illustrator)
    (tmp_path / "wide.svg").write_text((tmp_path / "pt.svg").read_text(), "utf-16")
    sizes, warnings = pack(tmp_path)
    expected = {"mm": (4, 2), "pt": (3, 1), "one side": (6, 2), "px": (2, 1), "box": (5, 1), "points": (2, 1)}
    assert sizes == {f"{name}.svg": size for name, size in {**expected, "wide": (3, 1)}.items()}
    assert "They are box.svg, px.svg\n" in warnings
    assert "points.svg states no size on paper, so 72 dpi" in warnings
    sizes, warnings = pack(tmp_path, "--dpi", 48)
    assert ([sizes[f"{name}.svg"] for name in ("px", "points", "mm")], warnings) == ([(4, 2), (3, 1.5), (4, 2)], "")


def test_an_svg_takes_nothing_from_outside_and_says_so(tmp_path):
    other = picture(tmp_path / "other.png")
    size = 'width="1in" height="1in"'

    def embedded(kind, data):
        return f'<image width="9" height="9" href="data:image/{kind};base64,{base64.b64encode(data).decode()}"/>'

    linked = svg(tmp_path / "linked.svg", size, '<image width="9" height="9" xlink:href="other.png"/>')
    nested = svg(tmp_path / "nested.svg", size, embedded("svg+xml", linked.read_bytes()))
    clone = svg(tmp_path / "clone.svg", size, '<use href="linked.svg#a"/>')
    entity = svg(tmp_path / "entity.svg", size, "<text>&e;</text>", '<!DOCTYPE svg [<!ENTITY e SYSTEM "other.png">]>')
    cut = svg(tmp_path / "cut.svg", size, embedded("png", other.read_bytes()[:-40]))
    deep = svg(tmp_path / "deep.svg", size, "<g>" * 50_000 + "</g>" * 50_000)
    assert "nested" in refusal(svg(tmp_path / "sly.svg", size, "<g>/>" * 5000 + "</g>" * 5000))
    lines = refusal(linked, nested, clone, entity, cut, deep).splitlines()[1:]
    causes = ['links to "other.png"', 'links to "other.png"', 'links to "linked.svg#a"', "broken", "cut off", "nested"]
    assert [cause in line for cause, line in zip(causes, lines, strict=True)] == [True] * 6, lines
    assert pack(svg(tmp_path / "whole.svg", size, embedded("png", other.read_bytes())))[1] == ""


def test_each_page_of_a_pdf_is_a_piece_of_its_finished_size(tmp_path):
    pages = {
        "": (4, 2),
        "/Rotate 90": (2, 4),
        "/CropBox[72 0 216 72]": (2, 1),
        "/TrimBox[36 36 252 108]/Rotate -90": (1, 3),
        "/UserUnit 2.5": (10, 5),
    }
    pdf(tmp_path / "a.pdf", *pages)
    assert pack(tmp_path) == ({f"a.pdf page {number}": size for number, size in enumerate(pages.values(), 1)}, "")
    pdf(tmp_path / "a.pdf", "/CropBox[36 0 252 72]/Rotate 90")
    assert pack(tmp_path, "--trim")[0] == {"a.pdf": (0.5, 2)}
    a4 = pdf(tmp_path / "a4.pdf", "/MediaBox[0 0 595.276 841.89]")
    assert list(pack(a4, "--unit", "mm")[0].values()) == [(210, 297)]


def test_every_bad_picture_is_named_at_once(tmp_path):
    for ending in "png", "jpg", "webp", "tif", "pdf":
        whole = io.BytesIO()
        noise((64, 64)).convert("RGB").save(whole, Image.registered_extensions()[f".{ending}"])
        (tmp_path / f"cut.{ending}").write_bytes(whole.getvalue()[: whole.tell() * 2 // 3])
    png = picture(tmp_path / "good.png").read_bytes()
    (tmp_path / "flipped.png").write_bytes(png[:100] + bytes([png[100] ^ 1]) + png[101:])
    header = b"IHDR" + struct.pack(">II", 60_000, 60_000) + png[24:29]
    (tmp_path / "huge.png").write_bytes(png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:])
    (tmp_path / "empty.png").touch()
    (tmp_path / "text.jpg").write_text("not found")
    (tmp_path / "lost.png").symlink_to("nowhere")
    pdf(tmp_path / "locked.pdf", "", trailer="/Encrypt<</Filter/Standard>>")
    causes = dict.fromkeys(["cut.png", "cut.jpg", "cut.webp", "cut.tif", "cut.pdf"], "cut off") | {
        "flipped.png": "broken",
        "huge.png": "60000 x 60000 pixels, and the limit is 250 million",
        "empty.png": "empty",
        "text.jpg": "is no PNG",
        "lost.png": "cannot read",
        "locked.pdf": "encrypted",
    }
    told = dict(line.strip().split(": ", 1) for line in refusal(tmp_path).splitlines()[1:])
    assert told.keys() == causes.keys()
    assert {name: told[name] for name, cause in causes.items() if cause not in told[name]} == {}


@pytest.mark.parametrize("ending", ["png", "jpg", "webp", "tif", "pdf"])
def test_damage_is_refused_or_harmless(tmp_path, ending):
    whole = io.BytesIO()
    noise((16, 16)).convert("RGB").save(whole, Image.registered_extensions()[f".{ending}"])
    generator = random.Random(1)
    for index in range(60):
        data = bytearray(whole.getvalue())
        for _ in range(3):
            data[generator.randrange(min(len(data), 30 * (index + 1)))] = generator.randrange(256)
        (tmp_path / f"{index}.{ending}").write_bytes(data)
    assert "panicked" not in refusal(tmp_path)
