"""Files of a layout with defects and kept pieces, opened by independent readers. The placements are given."""

import io
import json
import re

import ezdxf
import numpy as np
import stripfit
from paper import poppler
from PIL import Image

DOOR = {"item": 0, "x": 0, "y": 0, "width": 400, "height": 600}
SIGN = {"item": 1, "x": 400, "y": 0, "width": 300, "height": 200}
#: Of 255. Only text and defects are darker.
DARK = 60


def layout_of(defects=("900,-50,300x250",), door=DOOR, **settings):
    items = [
        {"id": name, "width": piece["width"], "height": piece["height"]}
        for name, piece in (("door", door), ("sign", SIGN))
    ]
    job = {"width": 1000, "unit": "mm", "defects": defects, "keep": {"placements": [door]}, "items": items, **settings}
    return stripfit.verify(json.dumps(job).encode(), json.dumps({"placements": [door, SIGN]}).encode())


def dxf(layout, folder):
    layout.save(folder / "plan.dxf")
    document = ezdxf.readfile(folder / "plan.dxf")
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    return document


def hidden_layers(document):
    return {layer.dxf.name for layer in document.layers if layer.is_off() and layer.is_frozen()}


def dark_pixels(png):
    return int((np.asarray(Image.open(io.BytesIO(png)).convert("L")) < DARK).sum())


def test_the_dxf_has_a_layer_for_kept_pieces_and_a_hidden_one_for_defects(tmp_path):
    document = dxf(layout_of(), tmp_path)
    corners = {outline.dxf.layer: outline.get_points("xy")[::2] for outline in document.query("LWPOLYLINE")}
    assert corners == {
        "SHEET": [(0, 0), (1000, 600)],
        "KEPT": [(0, 0), (400, 600)],
        "PIECES": [(400, 0), (700, 200)],
        "DEFECTS_DO_NOT_CUT": [(900, 0), (1000, 200)],
    }
    assert hidden_layers(document) == {"DEFECTS_DO_NOT_CUT"}


def test_beside_guillotine_cuts_the_kept_outlines_are_hidden_too(tmp_path):
    assert hidden_layers(dxf(layout_of(guillotine=True), tmp_path)) == {"PIECES", "KEPT", "DEFECTS_DO_NOT_CUT"}


def test_the_key_of_the_report_explains_kept_pieces_and_defects_only_where_there_are_some():
    plain = stripfit.pack([(400, 600)], 1000)
    for layout, is_explained in (layout_of(), True), (plain, False):
        text = poppler(layout.render("pdf"), "pdftotext", "-", "-").decode()
        assert ("was kept in its place" in text, "A defect." in text) == (is_explained, is_explained)


def test_a_speck_shows_in_black_and_white():
    speck, beyond = (layout_of([f"800,{y},0.01x0.01", "900,0,10x10"]) for y in (400, 4000))
    assert dark_pixels(speck.render("png")) > dark_pixels(beyond.render("png")) + 100


def test_a_long_defect_is_on_each_page_of_a_split_roll():
    pdf = layout_of(["800,0,200x80000"], {**DOOR, "height": 80_000}).render("pdf")
    pages = poppler(pdf, "pdftotext", "-", "-").decode().split("\f")
    drawn = [str(number) for number, text in enumerate(pages, 1) if re.search(r"1000 mm · \d+ of \d+", text)]
    assert len(drawn) > 1
    for page in drawn:
        assert dark_pixels(poppler(pdf, "pdftoppm", "-png", "-r", "20", "-f", page, "-l", page, "-")) > 500


def test_a_plot_has_no_defects():
    flawed, sound = (
        poppler(layout.render("plot.pdf"), "pdftoppm", "-r", "10", "-") for layout in (layout_of(), layout_of([]))
    )
    assert flawed == sound
