"""Labels, measured against the sheets as their makers specify them."""

import io
import re

import openpyxl
import pytest
import stripfit
from paper import page_texts, page_words
from support import run

LIST = """Name,Width,Height,Qty,Order,Edge banding
Door,600,400,40,=A-17,L1 W2
A long name for a small shelf,250,90,30,B-2,
"""
#: The page, the top left corner of its first label, the label, the pitch of the columns, and the grid; in millimetres.
SHEETS = {
    "A4": ((210, 297), (7.21, 15.15), (63.5, 38.1), 66.04, (3, 7)),
    "L7163": ((210, 297), (4.65, 15.15), (99.1, 38.1), 101.6, (2, 7)),
    "Avery L7651": ((210, 297), (4.67, 10.7), (38.1, 21.2), 40.64, (5, 13)),
    "letter": ((215.9, 279.4), (4.76, 12.7), (66.68, 25.4), 69.85, (3, 10)),
    "5163": ((215.9, 279.4), (3.97, 12.7), (101.6, 50.8), 106.36, (2, 5)),
    "70x37mm on A4": ((210, 297), (0, 0.5), (70, 37), 70, (3, 8)),
    "62x29mm": ((62, 29), (0, 0), (62, 29), 62, (1, 1)),
    "4x2in": ((101.6, 50.8), (0, 0), (101.6, 50.8), 101.6, (1, 1)),
}


@pytest.fixture(scope="module")
def layout():
    return stripfit.pack(LIST.encode(), stock=(1220, 2440), unit="mm", guillotine=True, kerf=3, effort=5)


@pytest.mark.parametrize("name", SHEETS)
def test_every_word_lies_on_a_label_and_every_piece_has_one(layout, name):
    paper, (left, top), (width, height), pitch, (columns, rows) = SHEETS[name]
    labels = {}
    for page, (size, words) in enumerate(page_words(layout.render("labels.pdf", labels=name))):
        assert size == pytest.approx(paper, abs=0.1)
        for word in words:
            column, row = int((word.left - left) // pitch), int((word.top - top) // height)
            assert (column in range(columns), row in range(rows)) == (True, True)
            assert word.right < left + column * pitch + width - 1
            assert word.bottom < top + (row + 1) * height - 1
            labels.setdefault((page, row, column), []).append(word.text)
    kinds = [next(word for word in words if word in ("=A-17", "B-2") or "offcut" in word) for words in labels.values()]
    assert (kinds.count("=A-17"), kinds.count("B-2"), len(kinds)) == (40, 30, 70 + len(layout.offcuts))
    assert all("W2" in words for words in labels.values() if "Door" in words)


def test_labels_come_in_the_order_in_which_the_saw_frees_the_pieces():
    places = {"first": (0, 0, 60, 30), "third": (0, 30, 40, 50), "fourth": (40, 30, 60, 50), "second": (60, 0, 40, 30)}
    items = [(width, height, 2, name) for name, (_, _, width, height) in places.items()]
    placements = [
        stripfit.Placement(item, None, *place, sheet=sheet)
        for item, place in enumerate(places.values())
        for sheet in (0, 1)
    ]
    layout = stripfit.verify(items, placements, stock=(100, 100), first_cut="across")
    labels = [text for text in page_texts(layout.render("labels.pdf", labels="89x36mm")) if "offcut" not in text]
    found = [re.search(r"([a-z]{5,}).*sheet (\d) · copy (\d) of 2", label, re.DOTALL).groups() for label in labels]
    assert found == [(name, sheet, sheet) for sheet in "12" for name in ("first", "second", "third", "fourth")]


def test_unused_columns_reach_the_workbook_as_text(layout):
    titles, *rows = openpyxl.load_workbook(io.BytesIO(layout.render("xlsx")))["Placements"].rows
    assert [cell.value for cell in titles[-2:]] == ["Order", "Edge banding"]
    assert {(row[1].value[:4], row[-2].value, row[-2].data_type) for row in rows} == {
        ("Door", "=A-17", "s"),
        ("A lo", "B-2", "s"),
    }


def test_a_saved_layout_gives_the_same_labels_and_a_bad_choice_is_named(layout, tmp_path):
    layout.save(tmp_path / "plan.json")
    run("render", "plan.json", "-o", "plan.labels.pdf", "--labels", "5160", cwd=tmp_path)
    assert page_texts((tmp_path / "plan.labels.pdf").read_bytes()) == page_texts(
        layout.render("labels.pdf", labels="5160")
    )
    refusal = run("render", "plan.json", "-o", "bad.labels.pdf", "--labels", "L9", status=2, cwd=tmp_path).stderr
    assert ('--labels is "L9"' in refusal, (tmp_path / "bad.labels.pdf").exists()) == (True, False)
    with pytest.raises(stripfit.StripfitError, match='`labels` is "2x1mm"; give sides of 12 to 300 mm'):
        layout.render("labels.pdf", labels="2x1mm")


def test_labels_and_the_report_show_the_grain_and_the_offcuts_of_the_table():
    layout = stripfit.pack(b"Name,Length,Width\nDoor,716,396\n", stock="2440x1220", unit="mm", effort=1)
    door, *offcuts = page_texts(layout.render("labels.pdf", labels="89x36mm"))
    ids = re.findall(r"offcut \d+-\d+", layout.render("offcuts.csv").decode())
    assert ("along 716" in door, len(ids)) == (True, len(offcuts))
    assert all(any(name in label for label in offcuts) for name in ids)
    report = " ".join(page_texts(layout.render("pdf")))
    assert all(words in report for words in ("no cuts are planned", "nothing is allowed", "along 716", "along 2440"))
