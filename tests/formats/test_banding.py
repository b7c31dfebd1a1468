"""Edge banding from Python, and in each file, through independent readers."""

import csv
import io
import pickle

import ezdxf
import openpyxl
import pytest
import stripfit
from paper import page_texts
from PIL import Image

TAPE_COLOUR = (154, 72, 0)


@pytest.fixture(scope="module")
def layout():
    """The door fits only when it is turned, which takes its left edge to the bottom."""
    door = stripfit.Item(716, 396, id="Door", edges={"left": "=ABS"})
    tape = stripfit.Tape("=ABS", 2, "€0.90/m")
    return stripfit.pack([door], stock=(400, 800), unit="mm", rotate=True, sizes="finished", tapes=[tape], effort=1)


def test_the_dataframe_has_the_columns_of_the_csv(layout):
    (row,) = layout.to_dataframe().to_dict("records")
    assert (row["finished_width"], row["finished_height"], row["tape_bottom"], row["tape_left"]) == (
        396,
        716,
        "=ABS",
        None,
    )


def test_python_has_the_size_to_cut_the_lengths_and_the_job_as_it_was_given(layout):
    for own in layout, pickle.loads(pickle.dumps(layout)):
        assert (own.placements[0].width, own.placements[0].height, own.tapes) == (396, 714, {"=ABS": 396})
        assert own.job.items == [stripfit.Item(716, 396, id="Door", edges={"left": "=ABS"})]
        assert own.job.tapes == [stripfit.Tape("=ABS", 2, "0.9/m")]
    with pytest.raises(stripfit.StripfitError, match="sizes"):
        stripfit.pack([{"width": 9, "height": 9, "edges": {"top": "2 mm"}}], 100, unit="mm")


def test_the_tables_have_the_edges_as_the_piece_lies(layout):
    (row,) = csv.DictReader(io.StringIO(layout.render("csv").decode()))
    assert (row["finished_height"], row["tape_bottom"], row["tape_left"]) == ("716", "'=ABS", "")
    workbook = openpyxl.load_workbook(io.BytesIO(layout.render("xlsx")))
    titles, cells = workbook["Placements"].values
    assert dict(zip(titles, cells, strict=True))["tape_bottom"] == "=ABS"
    assert list(workbook["Edge banding"].values)[1] == ("=ABS", 2, 396, pytest.approx(0.3564))


def test_the_paper_has_both_sizes_and_what_the_tape_costs(layout):
    report, label = (" ".join(" ".join(page_texts(layout.render(kind))).split()) for kind in ("pdf", "labels.pdf"))
    for words in "714 × 396", "716 × 396", "0.40 m", "€0.36":
        assert words in report
    for words in "714 × 396", "finished 716 × 396", "bottom 396":
        assert words in label


def test_the_drawings_mark_the_turned_edge(layout):
    drawing = ezdxf.read(io.StringIO(layout.render("dxf").decode()))
    (line,) = drawing.modelspace().query("LINE[layer=='TAPES_DO_NOT_CUT']")
    assert (line.dxf.start, line.dxf.end, drawing.audit().has_errors) == ((0, 0, 0), (396, 0, 0), False)
    picture = Image.open(io.BytesIO(layout.render("png"))).convert("RGB")
    rows = [picture.crop((0, y, picture.width, y + 1)).getcolors(picture.width) for y in range(picture.height)]
    marked = [y for y, row in enumerate(rows) if any(colour == TAPE_COLOUR and count > 100 for count, colour in row)]
    assert min(marked) > 0.8 * picture.height
