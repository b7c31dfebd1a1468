"""Each format is opened by an independent reader, and its coordinates compared with the layout's."""

import io
import re
import subprocess
from dataclasses import astuple, replace
from xml.etree import ElementTree

import ezdxf
import ezdxf.recover
import numpy as np
import openpyxl
import pytest
import stripfit
from PIL import Image
from support import boxes

IDS = ["Tür é", "Ωμέγα", "Привет", "=SUM(A1)", '<b>&"', "50%%d"]
SVG = "{http://www.w3.org/2000/svg}"
POINTS_IN_A_MILLIMETRE = 72 / 25.4


@pytest.fixture(scope="module")
def layout():
    # Each piece is an item of its own, so that no two sheets are equal and drawings have every one.
    items = [(300 + 41.5 * index, 520 - 37 * index, 1, name) for index, name in enumerate(IDS) for _ in range(3)]
    layout = stripfit.pack(items, 1000, unit="mm", spacing=5, margin=10, max_length=1400, rotate=True, effort=10)
    assert len(layout.sheets) > 1
    assert any(piece.rotated for piece in layout.placements)
    return layout


def side_by_side(layout):
    return [(x + 1100 * piece.sheet, *rest) for piece, (x, *rest) in zip(layout.placements, boxes(layout), strict=True)]


def poppler(program, pdf, *options):
    arguments = ["-", "-"] if program in ("pdftotext", "pdftocairo") else ["-"]
    return subprocess.run([program, *options, *arguments], input=pdf, capture_output=True, check=True).stdout.decode()


def bounds(points):
    low, high = np.min(points, axis=0), np.max(points, axis=0)
    return (*low, *(high - low))


@pytest.mark.parametrize("read", [ezdxf.readfile, lambda path: ezdxf.recover.readfile(path)[0]])
def test_dxf(layout, tmp_path, read):
    layout.save(tmp_path / "layout.dxf")
    document = read(tmp_path / "layout.dxf")
    audit = document.audit()
    assert (audit.errors, audit.fixes, document.units) == ([], [], ezdxf.units.MM)
    layers = document.modelspace().groupby(dxfattrib="layer")
    assert set(layers) == {"SHEET", "PIECES", "LABELS"}
    assert all(outline.closed and len(outline) == 4 for outline in layers["PIECES"] + layers["SHEET"])
    assert [bounds(outline.get_points("xy")) for outline in layers["PIECES"]] == side_by_side(layout)
    assert [bounds(outline.get_points("xy"))[2:] for outline in layers["SHEET"]] == [
        (1000, length) for length in layout.sheets
    ]
    # CAD programs show %%% as a percent sign.
    names = [(label.dxf.text.replace("%%%", "%"), label.dxf.align_point) for label in layers["LABELS"][::2]]
    for (name, point), piece, (x, y, width, height) in zip(names, layout.placements, side_by_side(layout), strict=True):
        assert (name, x < point.x < x + width, y < point.y < y + height) == (piece.id, True, True)


def test_xlsx(layout):
    workbook = openpyxl.load_workbook(io.BytesIO(layout.render("xlsx")))
    titles, *rows = workbook["Placements"].values
    assert titles == ("item", "id", "x", "y", "width", "height", "rotated", "sheet number")
    assert rows == [astuple(replace(piece, sheet=piece.sheet + 1))[: len(titles)] for piece in layout.placements]
    assert {cell.data_type for cell in workbook["Placements"]["B"]} == {"s"}
    assert dict(workbook["Summary"].values)["Length used"] == f"{layout.height} mm"


def test_outlines_for_a_cutter(layout):
    root = ElementTree.fromstring(layout.render("cut.svg"))
    _, _, width, height = root.get("viewBox").split()
    assert (root.get("width"), root.get("height"), root.get("fill")) == (f"{width}mm", f"{height}mm", "none")
    assert {element.tag for element in root.iter()} == {f"{SVG}svg", f"{SVG}g", f"{SVG}rect"}
    found = [[float(rect.get(key)) for key in ("x", "y", "width", "height")] for rect in root.iter(f"{SVG}rect")]
    assert sorted((x, float(height) - y - along, across, along) for x, y, across, along in found) == sorted(
        side_by_side(layout)
    )


def test_svg_is_at_true_size(layout):
    root = ElementTree.fromstring(layout.render("svg"))
    millimetres = float(root.get("width").removesuffix("mm")) / float(root.get("viewBox").split()[2])
    sizes = [
        [round(millimetres * float(rect.get(side)), 2) for side in ("width", "height")]
        for rect in root.iter(f"{SVG}rect")
    ]
    assert sorted(sizes) == sorted([piece.width, piece.height] for piece in layout.placements)


def test_png_shows_each_piece_where_the_svg_has_it(layout):
    image, root = (
        Image.open(io.BytesIO(layout.render("png"))).convert("RGB"),
        ElementTree.fromstring(layout.render("svg")),
    )
    zoom = image.width / float(root.get("viewBox").split()[2])
    for rect in root.iter(f"{SVG}rect"):
        corner = [
            zoom * (float(rect.get(start)) + float(rect.get(side)) - 3)
            for start, side in [("x", "width"), ("y", "height")]
        ]
        assert "#" + bytes(image.getpixel(tuple(corner))).hex() == rect.get("fill")


def test_the_plot_has_each_sheet_at_true_size(layout):
    pdf = layout.render("plot.pdf")
    pages = re.findall(r"size: +(\S+) x (\S+) pts", poppler("pdfinfo", pdf, "-l", "99"))
    assert np.array(pages, float) / POINTS_IN_A_MILLIMETRE == pytest.approx(
        np.array([(1000, length) for length in layout.sheets]), abs=0.01
    )
    for sheet, length in enumerate(layout.sheets):
        page = ElementTree.fromstring(poppler("pdftocairo", pdf, "-svg", "-f", str(sheet + 1), "-l", str(sheet + 1)))
        paths = [path.get("d") for path in page.iter(f"{SVG}path") if "stroke-width" in str(path.attrib)]
        corners = [
            np.array(re.findall(r"-?[\d.]+", path), float).reshape(-1, 2) / POINTS_IN_A_MILLIMETRE for path in paths
        ]
        found = [tuple(np.round(bounds([0, length] + points * [1, -1]), 1)) for points in corners]
        assert sorted(found) == sorted(
            box for box, piece in zip(boxes(layout), layout.placements, strict=True) if piece.sheet == sheet
        )


def test_too_many_pages_are_refused():
    equal = stripfit.pack([(1, 1, 10_001)], 1, unit="m", max_length=1, order="fqw")
    assert "cut 10001 of these" in poppler("pdftotext", equal.render("pdf"))
    with pytest.raises(stripfit.StripfitError, match="10000 sheets"):
        equal.render("plot.pdf")
    with pytest.raises(stripfit.StripfitError, match="10000 different sheets"):
        stripfit.pack([(1, 1)] * 10_001, 1, max_length=1, order="fqw").render("pdf")


def test_an_empty_job_gives_files_that_open(tmp_path):
    layout = stripfit.pack([], 100, unit="mm")
    assert "0 pieces" in poppler("pdftotext", layout.render("pdf"))
    assert re.search(r"Pages: +1\n", poppler("pdfinfo", layout.render("plot.pdf")))
    assert Image.open(io.BytesIO(layout.render("png"))).width > 100
    assert len(ezdxf.read(io.StringIO(layout.render("dxf").decode(), newline=None)).modelspace()) == 0
    assert openpyxl.load_workbook(io.BytesIO(layout.render("xlsx")))["Placements"].max_row == 1
    assert len(ElementTree.fromstring(layout.render("cut.svg"))) == 0


@pytest.mark.parametrize(("unit", "factor", "units"), [("cm", 10, 4), ("m", 1000, 4), ("in", 1, 1)])
def test_a_metric_dxf_is_in_millimetres(unit, factor, units):
    layout = stripfit.pack([(0.625, 0.04, 1, "door")], 1, unit=unit, margin=0.0005)
    document = ezdxf.read(io.StringIO(layout.render("dxf").decode(), newline=None))
    assert (document.units, document.header["$MEASUREMENT"]) == (units, unit != "in")
    layers = document.modelspace().groupby(dxfattrib="layer")
    x, y, width, height = bounds(layers["PIECES"][0].get_points("xy"))
    assert (x, y, width, height) == pytest.approx(np.array([0.0005, 0.0005, 0.625, 0.04]) * factor)
    assert document.header["$EXTMAX"][0] == pytest.approx(factor)
    label = layers["LABELS"][0].dxf
    assert (x < label.align_point.x < x + width, height / 10 < label.height < height) == (True, True)


@pytest.mark.parametrize("name", ["^" * 300, "%%" * 200, "\\U+" * 100, "😀" * 100])
def test_no_dxf_value_is_longer_than_255_bytes(name):
    lines = stripfit.pack([(1000, 10, 1, name)], 1000).render("dxf").splitlines()
    assert 100 < max(map(len, lines)) <= 255


def test_digits_beside_hebrew_keep_their_order_in_a_pdf():
    layout = stripfit.pack([(600, 300, 1, "דלת 120")], 1370, name="דלת")
    words = re.findall(r">([^<]+)</word>", poppler("pdftotext", layout.render("pdf"), "-bbox"))
    assert ("120" in words, "021" in words, "600 × 300" in " ".join(words)) == (True, False, True)


def test_a_long_id_in_many_copies_is_cut_short_in_a_workbook():
    layout = stripfit.pack([(1, 1, 2500, "x" * 30_000), (1, 1, 1, "y" * 20_000)], 50, order="fqw")
    ids = [row[1] for row in openpyxl.load_workbook(io.BytesIO(layout.render("xlsx")))["Placements"].values]
    assert (len(ids), ids[1][-2:], ids[-1]) == (2502, "x…", "y" * 20_000)


def test_very_many_sheets_are_drawn_without_their_rulers():
    layout = stripfit.pack([(7, 9)] * 600, 10, max_length=10, order="fqw")
    root = ElementTree.fromstring(layout.render("svg"))
    assert (len(list(root.iter(f"{SVG}rect"))), list(root.iter(f"{SVG}polyline"))) == (600, [])


def test_a_plot_that_some_programs_cut_off_gets_a_warning():
    with pytest.warns(UserWarning, match="wider than 5.08 m"):
        stripfit.pack([(1, 1)], 6, unit="m").render("plot.pdf")
