"""Files of a layout with guillotine cuts, opened by independent readers. The placements are given, not searched."""

import io
import itertools
import re
import subprocess
from xml.etree import ElementTree

import ezdxf
import openpyxl
import pytest
import stripfit

SVG = "{http://www.w3.org/2000/svg}"
PIECES = [(10, 10, 600, 400), (613, 10, 500, 300)]
#: The four margins, and then the cuts, each in the middle of the kerf.
TOOL_LINES = [
    (0, 2431.5, 1220, 2431.5),
    (0, 8.5, 1220, 8.5),
    (8.5, 8.5, 8.5, 2431.5),
    (1211.5, 8.5, 1211.5, 2431.5),
    (8.5, 411.5, 1211.5, 411.5),
    (611.5, 8.5, 611.5, 411.5),
    (1114.5, 8.5, 1114.5, 411.5),
    (611.5, 311.5, 1114.5, 311.5),
]
#: Number, stage, direction, fence, position, from and to.
CUT_LIST = [
    (1, 1, "across", 400, 410, 10, 1210),
    (2, 2, "along", 600, 610, 10, 410),
    (3, 2, "along", 500, 1113, 10, 410),
    (4, 3, "across", 300, 310, 613, 1113),
]


def layout_of(pieces, sheets=1, **settings):
    items = [(width, height, sheets, "part") for _, _, width, height in pieces]
    placements = [
        stripfit.Placement(item, None, *piece, sheet=sheet)
        for sheet in range(sheets)
        for item, piece in enumerate(pieces)
    ]
    return stripfit.verify(items, placements, unit="mm", first_cut="across", **settings)


@pytest.fixture(scope="module")
def layout():
    return layout_of(PIECES, sheets=2, stock=(1220, 2440), kerf=3, margin=10)


def cutter_lines(layout):
    root = ElementTree.fromstring(layout.render("cut.svg"))
    assert {element.tag for element in root.iter()} <= {SVG + tag for tag in ("svg", "g", "title", "line")}
    lines = [[float(line.get(key)) for key in ("x1", "y1", "x2", "y2")] for line in root.iter(SVG + "line")]
    return root.get("viewBox"), lines


def test_the_svg_for_a_cutter_has_only_the_lines_of_every_sheet_in_order(layout):
    _, lines = cutter_lines(layout)
    assert len(lines) == 2 * len(TOOL_LINES)
    assert [(x1, 2440 - y1, x2, 2440 - y2) for x1, y1, x2, y2 in lines[: len(TOOL_LINES)]] == TOOL_LINES


def test_a_roll_is_cut_off_after_the_last_piece():
    view, lines = cutter_lines(layout_of([(0, 0, 4, 6), (6, 0, 4, 6)], width=10, kerf=2))
    assert (view, lines) == ("0 0 10 7", [[0, 0, 10, 0], [5, 7, 5, 0]])


def test_the_dxf_shows_the_lines_and_hides_the_outlines(layout, tmp_path):
    layout.save(tmp_path / "plan.dxf")
    document = ezdxf.readfile(tmp_path / "plan.dxf")
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    lines = [(*line.dxf.start.vec2, *line.dxf.end.vec2) for line in document.query('LINE[layer=="CUTS"]')]
    assert (len(lines), lines[: len(TOOL_LINES)]) == (2 * len(TOOL_LINES), TOOL_LINES)
    hidden = {layer.dxf.name for layer in document.layers if layer.is_off() and layer.is_frozen()}
    assert hidden == {"PIECES"}


def test_the_workbook_lists_the_cuts_of_each_pattern(layout):
    _, *rows = openpyxl.load_workbook(io.BytesIO(layout.render("xlsx")))["Cuts"].values
    assert rows == [(1, 1, 2, *cut) for cut in CUT_LIST]


def test_a_cut_that_only_shaves_an_edge_has_no_fence():
    workbook = layout_of([(1, 0, 4, 6)], width=10, kerf=2).render("xlsx")
    _, *rows = openpyxl.load_workbook(io.BytesIO(workbook))["Cuts"].values
    assert [row[6:8] for row in rows] == [(None, -1), (4, 5)]


def test_the_report_lists_the_cuts_of_each_pattern(layout):
    command = ["pdftotext", "-layout", "-", "-"]
    text = subprocess.run(command, input=layout.render("pdf"), capture_output=True, check=True).stdout.decode()
    rows = re.findall(r"(\d+) +(across|along) +(\d+) +(\d+)\b", text)
    assert rows == [(str(number), way, str(fence), str(at)) for number, _, way, fence, at, _, _ in CUT_LIST]
    assert "Trim the margins first" in text


def numbers(layout):
    texts = ElementTree.fromstring(layout.render("svg")).iter(SVG + "text")
    numerals = [text for text in texts if text.text.isdigit() and text.get("text-anchor") == "middle"]
    return {int(text.text): [float(text.get(key)) for key in ("x", "y", "font-size")] for text in numerals}


def test_the_drawing_numbers_the_cuts_that_have_room(layout):
    assert list(numbers(layout)) == [1, 2, 3, 4]
    slats = [(0, y, 1000, 2) for y in range(0, 100, 2)]
    shown = numbers(layout_of(slats + [(0, y, 1000, 100) for y in (100, 200, 300)], width=1000))
    assert {51, 52} <= shown.keys()
    assert not shown.keys() & range(2, 49)
    for (x, y, size), (other_x, other_y, _) in itertools.combinations(shown.values(), 2):
        assert max(abs(x - other_x), abs(y - other_y)) > size
