"""Jobs on stock sheets."""

import pickle
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import pytest
import stripfit
from stripfit import InvalidLayoutError, Item, Job, Offcut, Stock, StripfitError

DOORS = [(600, 400, 3, "door")]
TABLE = "Width,Length,Qty,Price\n1220,2440,,42.5\n600,900,1,0\n"
EXPECTED = [Stock(1220, 2440, price=Decimal("42.5")), Stock(600, 900, 1, 0)]


@pytest.mark.parametrize(
    "stock",
    [
        EXPECTED,
        [(1220, 2440, None, 42.5), (600, 900, 1, 0)],
        [{"width": 1220, "height": "2440", "price": Fraction(85, 2)}, "600x900:1@0"],
        (entry for entry in ["1220x2440@42.50", Stock(600.0, 900, 1, "0 €")]),
        numpy.array([[1220, 2440, numpy.inf, 42.5], [600, 900, 1, 0]]),
        pandas.DataFrame({"Breite": [1220, 600], "Länge": [2440, 900], "Anzahl": [None, 1], "Preis": [42.5, 0]}),
        pandas.DataFrame([(1220, 2440, None, 42.5), (600, 900, 1, 0)]),
    ],
)
def test_stock_takes_many_forms(stock):
    assert Job(DOORS, stock=stock).stock == EXPECTED


def test_one_entry_needs_no_list(tmp_path):
    for one in (1220, 2440), "1220x2440", Stock(1220, 2440), {"width": 1220, "height": 2440}:
        assert Job(DOORS, stock=one).stock == [Stock(1220, 2440)]
    path = tmp_path / "stock.csv"
    path.write_text(TABLE)
    assert Job(DOORS, stock=path).stock == Job(DOORS, stock=str(path)).stock == EXPECTED
    with pytest.raises(StripfitError, match="no file is opened"):
        Job({"stock": str(path), "items": DOORS})


@pytest.mark.parametrize(
    ("stock", "words"),
    [
        (1220, "there are only bars in stock"),
        ([(9, 9), {"width": 9, "depth": 9}], "stock 2 has the unknown key 'depth'"),
        ({"width": 900, "height": 900, "trimmed": "no"}, "stock 1: trimmed is 'no'; give True or False"),
        ([(900, 900), (9, float("nan"))], 'stock 2: height "nan"'),
        ([(900, 900, 1, 5), (900, 900)], "stock 2: there is no price"),
        ([(400, 600)], "rotate=True"),
        ([(600, 400, 2)], "partial=True"),
        ([], 'stock="1220x2440"'),
    ],
)
def test_bad_stock_is_named_in_keywords(stock, words):
    with pytest.raises(StripfitError) as caught:
        stripfit.pack(DOORS, stock=stock, effort=1)
    assert words in str(caught.value)


def test_a_layout_on_stock_has_its_figures():
    seen = []
    layout = stripfit.pack(DOORS, stock=[(600, 700, None, 2.5)], least_offcut=(100, 100), progress=seen.append)
    assert (layout.sheet_stock, layout.sheets, layout.patterns) == ([0, 0, 0], [700] * 3, [[0, 1, 2]])
    assert layout.cost_bound <= layout.cost == seen[-1].cost == 7.5
    assert layout.offcuts == [Offcut(sheet, 0, 400, 600, 300) for sheet in range(3)]
    assert (layout.unplaced, layout.value, layout.value_bound, layout.job.width) == ({}, None, None, None)
    assert repr(layout).startswith("<Layout: 3 pieces on 3 sheets, 57.1% used")
    assert repr(layout.job) == "<Job: 1 items, 3 pieces, 1 size of stock>"


def test_a_partial_layout_lists_what_is_left_out():
    layout = stripfit.pack([Item(6, 4, 3, value=2.5)], stock="6x4:2", partial=True, effort=5)
    assert (layout.unplaced, layout.value, layout.cost_bound) == ({0: 1}, 5, None)
    assert layout.value_bound >= 5
    assert repr(layout).startswith("<Layout: 2 pieces on 2 sheets, 1 left out")


def test_materials_stay_apart():
    job = Job([Item(2, 3, material="Birch 18"), {"width": 2, "height": 3, "material": "MDF"}])
    stock = [Stock(9, 9, material="mdf"), Stock(8, 8, material="18 mm birch")]
    layout = stripfit.pack(job, stock=stock, effort=5)
    assert [layout.sheet_stock[piece.sheet] for piece in layout.placements] == [1, 0]
    assert stripfit.pack(job, width=9, roll_per_material=True).sheets == [3, 3]
    with pytest.raises(StripfitError, match="roll_per_material=True"):
        stripfit.pack(job, width=9)
    frame = pandas.DataFrame({"width": [2, 2], "height": [3, 3], "material": ["oak", "ash"], "value": [1, 2]})
    assert Job(frame, stock="9x9", partial=True).items[1] == Item(2, 3, material="ash", value=2)


def test_a_layout_on_stock_is_pickled_verified_read_and_continued():
    layout = stripfit.pack(DOORS, stock=EXPECTED, spacing=3, effort=5)
    assert pickle.loads(pickle.dumps(layout.job)).stock == EXPECTED
    for copy in pickle.loads(pickle.dumps(layout)), stripfit.read_layout(layout.render("json")):
        assert (copy.placements, copy.offcuts, copy.job.stock) == (layout.placements, layout.offcuts, EXPECTED)
    checked = stripfit.verify(DOORS, layout.to_dict(), stock=EXPECTED, spacing=3)
    assert (checked.cost, checked.offcuts) == (layout.cost, layout.offcuts)
    assert stripfit.pack(layout.job, start=layout, effort=5).cost <= layout.cost
    three_sheets = stripfit.pack(DOORS, stock="600x400", effort=5)
    with pytest.raises(InvalidLayoutError, match="its quantity is 2"):
        stripfit.verify(DOORS, three_sheets.placements, stock="600x400:2")


def test_a_width_puts_a_list_with_stock_on_a_roll():
    text = b"Stock\nwidth,height\n9,9\nParts\nwidth,height,material\n2,3,oak\n"
    job = stripfit.read(text)
    assert job.stock == [Stock(9, 9)]
    on_roll = stripfit.pack(job, width=5).to_dict()["job"]
    assert (on_roll["width"], "stock" in on_roll) == (5, False)


@pytest.mark.parametrize(
    ("stock", "width"),
    [((2440, 1220), 716), ("1220x2440", 396), (stripfit.Stock(2440, 1220, grain="width"), 716)],
)
def test_a_piece_follows_the_grain_of_its_sheet(stock, width):
    layout = stripfit.pack([stripfit.Item(396, 716, grain="height")], stock=stock, rotate=True, effort=1)
    assert (layout.placements[0].width, layout.job.items[0].grain) == (width, "height")
    assert stripfit.Job(layout.job.items, stock=layout.job.stock, rotate=True).to_dict() == layout.job.to_dict()


def test_a_kerf_asks_for_cuts():
    assert stripfit.pack(DOORS, stock=(1220, 2440), kerf=3, effort=1).cuts
    assert not stripfit.pack(DOORS, stock=(1220, 2440), kerf=3, no_guillotine=True, effort=1).cuts


def test_strict_allows_no_warning():
    with pytest.raises(StripfitError, match=r"quantity 0.*strict"):
        stripfit.pack([(6, 4, 0), (6, 4, 7)], stock=(9, 9), strict=True)
