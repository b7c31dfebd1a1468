"""Pictures of pixels in the print files, read by Pillow and Poppler."""

import io
import json
import re
import struct
import zlib

import numpy as np
import pytest
import stripfit
import tifffile
from PIL import Image, ImageCms, ImageOps, PngImagePlugin
from prints import (
    SRGB,
    assert_alike,
    assert_pdf_is_like_png,
    blocks,
    box,
    images_in,
    noise,
    poppler,
    posed,
    render,
    swapped_profile,
    with_bleed,
)
from support import run

BOTH = "print.png", "print.pdf"
SIZE = 0.96, 0.64


def streams(pdf):
    """Those that are deflated, unpacked."""
    bodies = re.findall(rb"stream\n(x.*?)\nendstream", pdf.read_bytes(), re.DOTALL)
    return [zlib.decompress(body) for body in bodies]


def samples_in(pdf, width, height):
    """Of each image of so many bytes across and rows, with the filter Up undone."""
    rows = (np.frombuffer(data, np.uint8) for data in streams(pdf) if len(data) == (1 + width) * height)
    return [np.cumsum(data.reshape(height, -1)[:, 1:], axis=0, dtype=np.uint8).tobytes() for data in rows]


@pytest.mark.parametrize(("mirror", "bleed"), [(False, 0), (True, 25)])
def test_pixels_are_copied_exactly_on_a_transparent_ground(tmp_path, mirror, bleed):
    pictures = {"a.png": noise(61, 37), "b.webp": noise(20, 45, 1), "c.tif": noise(1100, 1000, 2, 3)}
    for name, picture in pictures.items():
        picture.save(tmp_path / name, lossless=True, exact=True)
    pieces = [(name, picture.width / 100, picture.height / 100) for name, picture in pictures.items()]
    placements = render(tmp_path, pieces, "print.png", mirror=mirror, bleed=bleed / 100)
    sheet = Image.open(tmp_path / "out.print.png")
    assert sheet.info["dpi"] == pytest.approx((100, 100), abs=0.02)
    expected = Image.new("RGBA", sheet.size)
    for piece in placements:
        picture = posed(pictures[pieces[piece["item"]][0]], piece, mirror)
        expected.paste(with_bleed(picture, bleed, "edge"), box(sheet, piece, bleed))
    assert np.array_equal(sheet, expected)


def test_touching_pieces_in_millimetres_keep_every_pixel(tmp_path):
    (tmp_path / "art").mkdir()
    pictures = [noise(17 + 5 * seed, 71 - 7 * seed, seed, 3) for seed in range(8)] * 4
    for index, picture in enumerate(pictures):
        picture.save(tmp_path / "art" / f"{index}.png", dpi=(300, 300))
    flags = "--width 20.1mm --rotate --effort 1 --json -o out.print.png"
    layout = json.loads(run("pack", "art", *flags.split(), cwd=tmp_path).stdout)
    sheet = Image.open(tmp_path / "out.print.png")
    assert np.count_nonzero(sheet.getchannel("A")) == sum(picture.width * picture.height for picture in pictures)
    for piece in layout["placements"]:
        expected = posed(pictures[piece["item"]], piece)
        left, top = (round(side * 300 / 25.4) for side in (piece["x"], layout["height"] - piece["y"] - piece["height"]))
        near = [(left + across, top + down) for across in (-1, 0, 1) for down in (-1, 0, 1)]
        assert any(
            np.array_equal(sheet.crop((x, y, x + expected.width, y + expected.height)), expected) for x, y in near
        )


@pytest.mark.parametrize(("source", "size"), [((1500, 1100), (2.1, 1.54)), ((90, 60), (13.5, 9))])
def test_scaling_is_as_by_pillow_across_bands_and_hidden_colour_stays_hidden(tmp_path, source, size):
    picture = noise(45, 30).resize(source, Image.Resampling.NEAREST)
    pixels = np.array(picture)
    pixels[..., 0] = np.where(pixels[..., 3] < 80, 255, 0)
    pixels[..., 3] = np.where(pixels[..., 3] < 80, 0, 255)
    picture = Image.fromarray(pixels)
    picture.save(tmp_path / "a.png", compress_level=1)
    placements = render(tmp_path, [("a.png", *size)], "print.png")
    sheet = Image.open(tmp_path / "out.print.png")
    assert not np.any(sheet.getchannel("R"))
    for piece in placements:
        found = sheet.crop(box(sheet, piece))
        expected = posed(picture, piece).convert("RGBa")
        # Overshoot is clipped after each pass, so their order counts.
        for step in (expected.width, found.height), found.size:
            expected = expected.resize(step, Image.Resampling.BICUBIC)
        expected = expected.convert("RGBA")
        assert np.abs(np.asarray(found.convert("RGBa"), int) - np.asarray(expected.convert("RGBa"), int)).max() <= 4


@pytest.mark.parametrize("ending", ["jpg", "png"])
@pytest.mark.parametrize("mirror", [False, True])
def test_every_orientation_is_upright_with_its_edges_as_bleed(tmp_path, ending, mirror):
    pieces, upright = [], []
    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[0x0112] = orientation
        path = tmp_path / f"{orientation}.{ending}"
        picture = blocks(orientation)
        if ending == "png":
            picture = ImageOps.expand(picture.convert("RGBA"), (3, 8, 14, 21), (0, 0, 0, 0))
        picture.save(path, exif=exif, quality=95, subsampling=0)
        seen = ImageOps.exif_transpose(Image.open(path))
        upright.append(seen.crop(seen.getbbox()))
        pieces.append((path.name, upright[-1].width / 100, upright[-1].height / 100))
    placements = render(tmp_path, pieces, *BOTH, trim=True, bleed=0.1, mirror=mirror)
    sheet = Image.open(tmp_path / "out.print.png")
    expected = Image.new("RGBA", sheet.size)
    for piece in placements:
        expected.paste(with_bleed(posed(upright[piece["item"]], piece, mirror), 10, "edge"), box(sheet, piece, 10))
    assert np.abs(np.asarray(sheet, int) - np.asarray(expected, int)).max() <= (3 if ending == "jpg" else 0)
    assert_pdf_is_like_png(tmp_path)


def test_a_picture_is_embedded_once_and_a_jpeg_unchanged(tmp_path):
    blocks().save(tmp_path / "photo.jpg", progressive=True)
    blocks(1, 4).save(tmp_path / "logo.png")
    (tmp_path / "list.csv").write_text("file,width,quantity\nphoto.jpg,1,30\n./photo.jpg,2,5\nlogo.png,1.5,30\n")
    flags = "--width 6in --unit in --max-length 5 --rotate --effort 0 --json -o out.print.pdf -o out.print.png"
    result = run("pack", "list.csv", *flags.split(), "--dpi", 100, cwd=tmp_path)
    sheets = json.loads(result.stdout)["sheets"]
    pdf = tmp_path / "out.print.pdf"
    assert pdf.read_bytes().count((tmp_path / "photo.jpg").read_bytes()) == 1
    assert sorted((image["enc"], image["width"]) for image in images_in(pdf)) == [("image", "96"), ("jpeg", "96")]
    assert f"out-1.print.png to out-{len(sheets)}.print.png" in result.stderr
    for number, length in enumerate(sheets, 1):
        sheet = Image.open(tmp_path / f"out-{number}.print.png")
        assert sheet.size == (600, round(100 * length))
        assert_alike(sheet, poppler(pdf, number), tolerance=60, patch=5)
    again = run(
        "pack",
        "list.csv",
        "--width",
        "6in",
        "--unit",
        "in",
        "--effort",
        0,
        "--dpi",
        10,
        "-o",
        "out.print.png",
        cwd=tmp_path,
    )
    assert "out-1.print.png is there from before" in again.stderr


def test_the_pdf_keeps_sixteen_bits_and_inks(tmp_path):
    deep = np.random.default_rng(0).integers(0, 1 << 16, (4, 6, 4)).repeat(16, 0).repeat(16, 1).astype(">u2")
    chunks = [
        (b"IHDR", struct.pack(">IIBBBBB", 96, 64, 16, 6, 0, 0, 0)),
        (b"IDAT", zlib.compress(b"".join(b"\0" + row.tobytes() for row in deep))),
        (b"IEND", b""),
    ]
    framed = (
        struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data)) for name, data in chunks
    )
    (tmp_path / "deep.png").write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(framed))
    Image.fromarray(deep[..., 0].astype("<u2")).save(tmp_path / "grey.tif")
    inks = Image.frombytes("CMYK", (96, 64), blocks(1, 4).point(lambda ink: ink // 2).tobytes())
    inks.save(tmp_path / "inks.tif")
    inks.save(tmp_path / "inks.jpg", quality=95)
    names = ["deep.png", "grey.tif", "inks.tif", "inks.jpg"]
    placements = render(tmp_path, [(name, *SIZE) for name in names], *BOTH, bleed=0.1)
    pdf = tmp_path / "out.print.pdf"
    assert samples_in(pdf, 96 * 6, 64) == [deep[..., :3].tobytes()]
    assert samples_in(pdf, 96 * 2, 64) == [deep[..., 3].tobytes(), deep[..., 0].tobytes()]
    assert samples_in(pdf, 96 * 4, 64) == [inks.tobytes()]
    assert (tmp_path / "inks.jpg").read_bytes() in pdf.read_bytes()
    page = poppler(pdf)
    assert_alike(*(page.crop(box(page, placements[index], 10)) for index in (4, 6)), tolerance=6)
    # Poppler has inks of its own.
    assert_pdf_is_like_png(tmp_path, tolerance=70)


def test_inks_with_premultiplied_transparency_stay_inks(tmp_path):
    inks = np.asarray(blocks(1, 4)) // 3 * 3
    stored = np.dstack([inks // 3, np.full((64, 96), 85, np.uint8)])
    tifffile.imwrite(tmp_path / "a.tif", stored, photometric="separated", extrasamples=["assocalpha"])
    [piece, _] = render(tmp_path, [("a.tif", *SIZE)], *BOTH)
    assert samples_in(tmp_path / "out.print.pdf", 96 * 4, 64) == [inks.tobytes()]
    sheet = Image.open(tmp_path / "out.print.png")
    expected = Image.frombytes("CMYK", (96, 64), inks.tobytes()).convert("RGB")
    expected.putalpha(85)
    assert np.abs(np.asarray(sheet.crop(box(sheet, piece)), int) - expected).max() <= 1


@pytest.mark.parametrize(("mode", "gamma", "shown"), [("RGB", 100_000, 188), ("L", 100_000, 188), ("RGB", 45_455, 128)])
def test_the_gamma_of_a_png_counts(tmp_path, mode, gamma, shown):
    chunks = PngImagePlugin.PngInfo()
    chunks.add(b"gAMA", struct.pack(">I", gamma))
    Image.new("L", (96, 64), 128).convert(mode).save(tmp_path / "a.png", pnginfo=chunks)
    blocks().save(tmp_path / "b.png")
    piece, *_ = render(tmp_path, [("a.png", *SIZE), ("b.png", *SIZE)], *BOTH)
    for sheet in Image.open(tmp_path / "out.print.png"), poppler(tmp_path / "out.print.pdf"):
        assert sheet.crop(box(sheet, piece)).getpixel((40, 30))[:3] == pytest.approx([shown] * 3, abs=2)


def test_a_shared_profile_is_kept_and_differing_ones_become_srgb(tmp_path):
    odd = swapped_profile()
    for name, profile in {"a.png": odd, "b.tif": odd, "c.png": SRGB, "d.png": None}.items():
        blocks().save(tmp_path / name, icc_profile=profile)
    placements = render(tmp_path, [("a.png", *SIZE), ("b.tif", *SIZE)], *BOTH)
    sheet = Image.open(tmp_path / "out.print.png")
    assert sheet.info["icc_profile"] == odd
    assert np.array_equal(sheet.crop(box(sheet, placements[2])).convert("RGB"), blocks())
    assert streams(tmp_path / "out.print.pdf").count(odd) == 1

    placements = render(tmp_path, [(name, *SIZE) for name in ("a.png", "c.png", "d.png")], *BOTH)
    sheet = Image.open(tmp_path / "out.print.png")
    assert "srgb" in sheet.info
    converted, tagged, plain = (
        np.asarray(sheet.crop(box(sheet, piece)).convert("RGB"), int) for piece in placements[::2]
    )
    assert np.abs(converted - ImageCms.profileToProfile(blocks(), io.BytesIO(odd), io.BytesIO(SRGB))).max() <= 2
    assert np.array_equal(tagged, blocks())
    assert np.array_equal(plain, blocks())
    assert_pdf_is_like_png(tmp_path)


def test_render_takes_another_resolution(tmp_path):
    blocks().save(tmp_path / "a.png")
    render(tmp_path, [("a.png", *SIZE)], *BOTH, flags=["--dpi", 250])
    sheet = Image.open(tmp_path / "out.print.png")
    assert sheet.info["dpi"] == pytest.approx((250, 250), abs=0.02)
    assert_alike(sheet, poppler(tmp_path / "out.print.pdf", dpi=250), tolerance=90)
    assert "give a lower --print-dpi" in render(
        tmp_path, [("a.png", *SIZE)], "print.png", flags=["--print-dpi", 90000], status=2
    )


def test_pieces_that_are_done_are_not_printed_again(tmp_path):
    for name, colour in ("early", "red"), ("late", "blue"):
        Image.new("RGB", (200, 200), colour).save(tmp_path / f"{name}.png", dpi=(200, 200))
    early, late = ({"file": tmp_path / f"{name}.png", "quantity": 3} for name in ("early", "late"))
    settings = {"width": "2in", "max_length": "1in", "print_dpi": 10, "effort": 1}
    first = stripfit.pack([early], **settings)
    layout = stripfit.pack([early, late], keep=first, **settings)
    layout.save(tmp_path / "out.print.png")
    sheets = sorted(tmp_path.glob("out*.png"))
    colours = [{colour for _, colour in Image.open(sheet).convert("RGBA").getcolors() if colour[3]} for sheet in sheets]
    assert (len(layout.sheets), colours) == (3, [{(0, 0, 255, 255)}] * 2)
    assert layout.render("print.pdf").count(b"/MediaBox") == 2
    with pytest.raises(stripfit.StripfitError, match="nothing to print"):
        stripfit.pack([early], keep=first, **settings).save(tmp_path / "none.print.pdf")


def test_a_late_picture_may_lie_in_another_folder_and_is_mirrored_like_the_others(tmp_path):
    for name in "early", "late":
        (tmp_path / name).mkdir()
        Image.new("RGB", (200, 200), "red").save(tmp_path / name / f"{name}.png", dpi=(200, 200))
    first = stripfit.pack(tmp_path / "early", width="2in", mirror=True, strict=True)
    both = [tmp_path / "early", tmp_path / "late"]
    with pytest.raises(stripfit.StripfitError, match="mirror"):
        stripfit.pack(both, width="2in", keep=first)
    assert [piece.done for piece in stripfit.pack(both, width="2in", keep=first, mirror=True).placements] == [
        True,
        False,
    ]
