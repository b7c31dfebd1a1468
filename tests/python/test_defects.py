"""Defects and kept pieces in their Python forms."""

import pickle
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
import stripfit
from stripfit import Defect, Job, Placement, Stock, StripfitError

DOORS = [(60, 40, 2, "door")]
FLAW = Defect(1, 2, Decimal("3.125"), 4)


@pytest.mark.parametrize(
    "defects",
    [
        FLAW,
        (1, 2, 3.125, 4),
        ("1mm", "0.2 cm", "3 1/8", "4"),
        [(1, 2, 3.125, 4)],
        "1,2,3.125x4",
        ["1,2,3.125x4"],
        {"x": 1, "y": 2, "width": 3.125, "height": 4},
        (flaw for flaw in [FLAW]),
        np.array([[1, 2, 3.125, 4]]),
        pd.DataFrame([(1, 2, 3.125, 4)]),
        pd.DataFrame({"Y": [2], "X": [1], "Width": [3.125], "Length": [4], "Note": ["stain"]}),
    ],
    ids=lambda value: type(value).__name__,
)
def test_each_form_of_defects(defects):
    assert Job(DOORS, 100, unit="mm", defects=defects).defects == [FLAW]


def test_numbers_keep_their_value_where_a_comma_marks_decimals():
    assert Job(DOORS, 100, decimal="comma", defects=[(1, 2, 3.125, 4), "1; 2; 3,125x4"]).defects == [FLAW]


def test_stock_has_its_own_defects():
    expected = Stock(100, 100, 1, defects=(FLAW,))
    for entry in expected, {"width": 100, "height": 100, "quantity": 1, "defects": ["1,2,3.125x4"]}:
        assert Job(DOORS, stock=entry).stock == [expected]
    assert Job(DOORS, stock=(100, 100, 1), defects=FLAW).stock == [expected]


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"width": 100, "defects": [(1, 2, 3)]}, r"defect 1 is \(1, 2, 3\)"),
        ({"width": 100, "defects": [FLAW, (200, 0, 1, 1)]}, "defect 2: .* outside the roll"),
        ({"stock": Stock(99, 99, defects=[{"x": 1, "z": 2}])}, "stock 1, defect 1 has the unknown key 'z'"),
        ({"stock": (99, 99), "defects": FLAW}, 'stock="1220x2440:1"'),
        ({"width": 100, "keep": 5}, "keep is 5"),
        ({"width": 100, "keep": [{"id": "lid", "x": 0, "y": 0}]}, '"lid".* matches no item'),
        ({"width": 100, "keep": [{"item": 0, "x": x, "y": 0} for x in (0, 1)]}, "kept piece 1.* overlap"),
    ],
)
def test_bad_input_is_named(settings, words):
    with pytest.raises(StripfitError, match=words):
        stripfit.pack(DOORS, **settings)


def test_each_form_of_pieces_to_keep(tmp_path):
    first = stripfit.pack(DOORS, 100)
    first.save(tmp_path / "first.json")
    by_hand = [{"id": "door", "x": piece.x, "y": piece.y} for piece in first.placements]
    forms = first, first.placements, first.to_dataframe(), first.to_dict(exact=True), first.render("json"), by_hand
    for keep in *forms, tmp_path / "first.json", str(tmp_path / "first.json"):
        layout = stripfit.pack([*DOORS, (40, 30, 1, "sign")], 100, keep=keep, effort=5)
        assert [piece for piece in layout.placements if piece.kept] == first.placements
        assert (layout.height, len(layout.placements)) == (80, 3)


def test_pieces_are_kept_among_the_rows_of_an_array():
    layout = stripfit.pack(np.array([[60.0, 40], [40, 30]]), 100, keep={"item": 1, "x": 0, "y": 5}, effort=5)
    assert [piece for piece in layout.placements if piece.kept] == [Placement(1, None, 0, 5, 40, 30)]


def test_a_layout_with_both_is_pickled_verified_and_continued():
    keep = Placement(0, "door", 20, 0, 60, 40)
    layout = stripfit.pack(DOORS, 100, max_length=50, defects=(0, 40, 100, 60), keep=keep, effort=5)
    assert (layout.height, layout.sheet_starts[0], len(layout.sheet_starts)) == (140, 0, 2)
    assert pickle.loads(pickle.dumps(layout)).to_dict() == layout.to_dict()
    assert stripfit.verify(layout.job, layout).sheet_starts == layout.sheet_starts
    assert stripfit.pack(layout.job, start=layout, effort=5).height == 140


def test_a_placement_that_was_pickled_without_kept_opens():
    piece = Placement.__new__(Placement)
    fields = {"item": 0, "id": None, "x": 1, "y": 2, "width": 3, "height": 4, "rotated": False, "sheet": 0}
    piece.__setstate__((None, fields))
    assert (piece, piece.kept) == (Placement(**fields), False)
    assert pickle.loads(pickle.dumps(Placement(**fields, kept=True))).kept


@pytest.mark.parametrize(("keyword", "is_done"), [("keep", True), ("pin", False)])
def test_kept_pieces_are_done_and_pinned_ones_are_not(keyword, is_done):
    first = stripfit.pack([(60, 40, 1, "early")], width=100, unit="mm")
    layout = stripfit.pack([(60, 40, 1, "early"), (30, 20, 1, "late")], width=100, unit="mm", **{keyword: first})
    assert [(piece.kept, piece.done) for piece in layout.placements] == [(True, is_done), (False, False)]
    assert ("done" in layout.to_dataframe(), b"early" in layout.render("dxf")) == (is_done, not is_done)
