"""Grain runs, fillers, priorities and bars from Python, and on paper."""

import io
import pickle

import openpyxl
import pandas
import pytest
import stripfit
from paper import page_texts
from stripfit import Item, Stock


def words(layout, kind):
    return " ".join(" ".join(page_texts(layout.render(kind))).split())


@pytest.mark.parametrize(
    ("items", "stock"),
    [
        ([Item(length=760, quantity=16, id="Stile")], 6000),
        ([{"length": "760", "quantity": 16, "id": "Stile"}], Stock(length=6000)),
        (pandas.DataFrame({"id": ["Stile"], "length": [760], "quantity": [16]}), ["6000:10"]),
    ],
)
def test_lengths_are_cut_from_bars(items, stock):
    packed = stripfit.pack(items, stock=stock, kerf=3, effort=5)
    for layout in packed, pickle.loads(pickle.dumps(packed)):
        assert "16 pieces on 3 bars" in repr(layout)
        assert layout.job.items == [Item(length=760, quantity=16, id="Stile")]
        assert (layout.job.stock[0].length, layout.job.stock[0].width) == (6000, None)
        assert layout.sawing == stripfit.Sawing(cuts=16, stages=1, turns=0, fence_settings=1)


def test_the_paper_and_the_workbook_give_a_bar_its_length_alone():
    layout = stripfit.pack([Item(length=760, quantity=14, id="Stile")], stock="6m", kerf=3, margin=5, unit="mm")
    report = words(layout, "pdf")
    for text in "14 pieces on 2 bars", "cut 2 of these (bars 1–2)", "Trim 5 mm off each end", "7× 760":
        assert text in report
    assert "Stile 760 mm" in words(layout, "labels.pdf")
    assert "1 × 760" not in report + words(layout, "labels.pdf")
    titles, first, *_ = openpyxl.load_workbook(io.BytesIO(layout.render("xlsx")))["Placements"].values
    assert (first[titles.index("width")], first[titles.index("height")]) == (None, 760)


def test_each_piece_of_a_run_has_its_place_on_its_label():
    fronts = [Item(596, height, id=f"Front {height}", run="B1", priority=1) for height in (140, 284)]
    layout = stripfit.pack([*fronts, Item(300, 400, 50, optional=True)], stock=(1240, 2500), kerf=3, effort=20)
    low, high = sorted((piece for piece in layout.placements if piece.item < 2), key=lambda piece: piece.item)
    assert (high.x, high.y) == (low.x, low.y + 143)
    assert (len(layout.sheets), list(layout.unplaced), layout.value_bound) == (1, [2], None)
    assert layout.job.items[:2] == fronts
    for text in "run B1, 2 of 2", "priority 1", "optional":
        assert text in words(layout, "labels.pdf")
        assert text in words(layout, "pdf")


def test_a_trimmed_remnant_is_used_to_its_edges_and_first_if_asked():
    stock = [Stock(1220, 2440, price=40), Stock(600, 800, 1, 0, trimmed=True)]
    used = [
        sorted(stripfit.pack([(600, 800, 2)], stock=stock, margin=10, remnants_first=first, effort=20).sheet_stock)
        for first in (False, True)
    ]
    assert used == [[0], [0, 1]]
