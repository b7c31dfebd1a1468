"""Vectors, marks and thumbnails, read by Poppler, Pillow and ezdxf."""

import re
import xml.etree.ElementTree as ET

import ezdxf
import numpy as np
import pytest
import stripfit
from PIL import Image, ImageDraw
from prints import (
    DPI,
    assert_alike,
    assert_pdf_is_like_png,
    blocks,
    box,
    images_in,
    output,
    poppler,
    posed,
    render,
    with_bleed,
    write_pdf,
)

BOTH = "print.png", "print.pdf"
SVG = "{http://www.w3.org/2000/svg}"
FLAG = """<svg xmlns="http://www.w3.org/2000/svg" width="3in" height="2in" viewBox="0 0 150 100">
<g transform="translate(20 10)"><path fill="#00f" d="M0 0h90v60H0z"/><path fill="#f00" d="M0 0h50L0 40z"/>
<circle cx="70" cy="40" r="15" fill="#0f0" opacity=".5"/></g></svg>"""
#: A red page, a blue trim box with a green corner.
PAGE = "1 0 0 rg 0 0 200 200 re f 0 0 1 rg 30 40 108 72 re f 0 1 0 rg 30 40 m 100 40 l 30 90 l f"
BOXES = "/MediaBox[10 20 170 150]/TrimBox[30 40 138 112]"


@pytest.mark.parametrize("mirror", [False, True])
def test_an_svg_stays_vectors_and_is_reflected_for_its_bleed(tmp_path, mirror):
    (tmp_path / "flag.svg").write_text(FLAG)
    placements = render(tmp_path, [("flag.svg", 1.8, 1.2)], *BOTH, trim=True, bleed=0.2, mirror=mirror)
    flag = Image.new("RGB", (180, 120), "#00f")
    ImageDraw.Draw(flag).polygon([(0, 0), (99, 0), (0, 79)], "#f00")
    ImageDraw.Draw(flag).ellipse([110, 50, 169, 109], "#008080")
    sheet = Image.open(tmp_path / "out.print.png")
    for piece in placements:
        expected = with_bleed(posed(flag, piece, mirror), 20, "symmetric")
        assert_alike(sheet.crop(box(sheet, piece, 20)), expected)
    assert images_in(tmp_path / "out.print.pdf") == []
    assert (tmp_path / "out.print.pdf").read_bytes().count(b"/BBox [0 0 288 192]") == 1
    assert_pdf_is_like_png(tmp_path)


@pytest.mark.parametrize("mirror", [False, True])
def test_a_drawing_of_several_bands_has_no_seams(tmp_path, mirror):
    (tmp_path / "flag.svg").write_text(FLAG)
    render(tmp_path, [("flag.svg", 27, 18)], *BOTH, trim=True, mirror=mirror)
    sheet = Image.open(tmp_path / "out.print.png")
    assert np.count_nonzero(np.asarray(sheet.getchannel("A")) == 255) == 2 * 2700 * 1800
    assert_alike(
        sheet.resize((sheet.width // 10, sheet.height // 10), Image.Resampling.NEAREST),
        poppler(tmp_path / "out.print.pdf", dpi=10),
    )


def test_a_page_brings_its_own_bleed_if_it_has_enough(tmp_path):
    pages = [BOXES, f"{BOXES}/Rotate 90", f"{BOXES}/BleedBox[30 40 138 112]"]
    write_pdf(tmp_path / "cards.pdf", [(entries, PAGE) for entries in pages])
    pieces = [(("cards.pdf", 1), 1.5, 1), (("cards.pdf", 2), 1, 1.5), (("cards.pdf", 3), 1.5, 1)]
    placements = render(tmp_path, pieces, *BOTH, bleed=0.2)
    sheet = Image.open(tmp_path / "out.print.png")
    card = Image.new("RGB", (150, 100), "#00f")
    ImageDraw.Draw(card).polygon([(0, 99), (96, 99), (0, 30)], "#0f0")
    on_red = Image.new("RGB", (190, 140), "#f00")
    on_red.paste(card, (20, 20))
    reflected = with_bleed(card, 20, "symmetric")
    expected = [on_red, on_red.transpose(Image.Transpose.ROTATE_270), reflected]
    for piece in placements:
        assert_alike(sheet.crop(box(sheet, piece, 20)), posed(expected[piece["item"]], piece))
    assert images_in(tmp_path / "out.print.pdf") == []
    assert b"DeviceRGB" not in (tmp_path / "out.print.pdf").read_bytes()
    assert_pdf_is_like_png(tmp_path)


def test_a_long_page_has_its_true_size_and_the_same_marks_in_every_file(tmp_path):
    blocks().resize((10, 1181)).save(tmp_path / "a.png")
    render(tmp_path, [("a.png", 2, 236.2)], "print.pdf", "cut.svg", "dxf", marks=True)
    assert re.search(rb"Page size: +17092.8 x 17280 pts", output("pdfinfo", tmp_path / "out.print.pdf"))
    circles = ET.parse(tmp_path / "out.cut.svg").findall(f".//{SVG}g[@id='sheet-1-marks']/{SVG}circle")
    centres = np.array([(float(circle.get("cx")), 240 - float(circle.get("cy"))) for circle in circles])
    assert 0 < np.diff(np.unique(centres[:, 1])).max() * 25.4 <= 500
    drawing = ezdxf.readfile(tmp_path / "out.dxf")
    assert not drawing.audit().has_errors
    marks = drawing.modelspace().query("CIRCLE[layer=='MARKS']")
    assert np.allclose([mark.dxf.center.xyz[:2] for mark in marks], centres)
    assert np.allclose([mark.dxf.radius for mark in marks], 2.5 / 25.4)


def test_the_report_has_thumbnails_and_does_without_them(tmp_path):
    for name, colour in {"a.png": "#ff00ff", "b.png": "#00ff00"}.items():
        picture = Image.new("RGB", (90, 60), "#000080")
        picture.paste(colour, (0, 0, 45, 30))
        picture.save(tmp_path / name)
    pieces = [("a.png", 3, 2), ("b.png", 3, 2)]
    render(tmp_path, pieces, "pdf")
    assert len(images_in(tmp_path / "out.pdf")) == 2
    drawing, parts = (np.asarray(poppler(tmp_path / "out.pdf", page)) for page in (1, 2))
    for page in drawing, parts:
        for colour in (255, 0, 255), (0, 255, 0):
            assert (np.abs(page - colour) <= 1).all(axis=2).sum() > DPI

    (tmp_path / "b.png").unlink()
    render(tmp_path, pieces, "pdf")
    assert len(images_in(tmp_path / "out.pdf")) == 1
    for ending in BOTH:
        assert "b.png" in render(tmp_path, pieces, ending, status=2)
        assert not (tmp_path / f"out.{ending}").exists()


def test_python_saves_and_renders_print_files(tmp_path):
    blocks().save(tmp_path / "a.png", dpi=(200, 200))
    layout = stripfit.pack(tmp_path / "a.png", "1in", print_dpi=100)
    layout.save(tmp_path / "out.print.pdf")
    (tmp_path / "out.print.png").write_bytes(layout.render("print.png"))
    assert Image.open(tmp_path / "out.print.png").size == (100, 32)
    assert_pdf_is_like_png(tmp_path, patch=5)
    with pytest.raises(stripfit.StripfitError, match="the job has none"):
        stripfit.pack([(1, 1)], "5in", unit="in").save(tmp_path / "plain.print.pdf")
