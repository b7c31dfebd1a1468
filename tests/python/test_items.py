"""Every form of item and of size gives the same job."""

from collections import namedtuple
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pytest
import stripfit
from stripfit import Item, Job, StripfitError

EXPECTED = [Item(600, Decimal("412.5")), Item(250, 1200, 2)]
COLUMNS = {"width": [600, 250], "height": [412.5, 1200], "quantity": [1, 2]}
Reversed = namedtuple("Reversed", "quantity height width")


@pytest.mark.parametrize(
    "items",
    [
        [(600, 412.5), [250, 1200, 2]],
        [{"width": "600", "height": "412 1/2"}, {"width": 250.0, "height": 1200, "quantity": 2, "id": None}],
        [Item(Decimal(600), Fraction(825, 2)), Item(np.int32(250), np.float32(1200), np.int64(2))],
        [Reversed(1, 412.5, 600), Reversed(2, 1200, 250)],
        np.array([[600, 412.5, 1], [250, 1200, 2]]),
        np.asfortranarray([[600, 412.5, 1], [250, 1200, 2]], dtype="float32"),
        np.array([(1, 600, 412.5), (2, 250, 1200)], dtype=[("quantity", "i4"), ("width", "f8"), ("height", "f8")]),
        pd.DataFrame(COLUMNS)[["quantity", "height", "width"]],
        pd.DataFrame(COLUMNS).convert_dtypes().assign(id=None),
        pd.DataFrame({"Breite": [600, 250], "Höhe": [412.5, 1200], "Anzahl": [1, 2], "Kunde": ["a", "b"]}),
        pd.DataFrame([[600, 412.5, 1], [250, 1200, 2]]),
        {"items": [(600, 412.5), (250, 1200, 2)]},
        b"width;height;qty\n600;412,5;1\n250;1200;2\n",
    ],
)
def test_forms_of_items(items):
    assert Job(items).items == EXPECTED


@pytest.mark.parametrize("tenth", [0.1, "0.1", Decimal("0.1"), Fraction(1, 10), Fraction(0.1), np.float32(0.1)])
def test_three_tenths_fit_exactly(tenth):
    assert stripfit.pack([(tenth, 1, 3)], width=0.3).height == 1


def test_arrays_and_tuples_agree_on_any_floats():
    sizes = np.random.default_rng(1).uniform(1, 50, (200, 2))
    sizes[0] = 1.000000000001, 10**7
    with pytest.warns(UserWarning, match="rounded up"):
        from_array, from_tuples = (Job(items, 100).items for items in (sizes, sizes.tolist()))
    assert from_array == from_tuples
    assert all(float(item.width) >= width for item, width in zip(from_array, sizes[:, 0], strict=True))


def test_ids_and_rotation_of_a_frame_are_kept_as_they_are():
    frame = pd.DataFrame({"id": ["total", "#2", None], "width": 4, "height": 2, "rotate": [True, None, False]})
    assert Job(frame).items == [Item(4, 2, 1, "total", True), Item(4, 2, 1, "#2"), Item(4, 2, 1, None, False)]


def test_units_are_converted():
    job = Job([("60 cm", '10"')], width="1.37 m", unit="mm").to_dict()
    assert (job["width"], job["items"]) == (1370, [{"width": 600, "height": 254}])


@pytest.mark.parametrize(
    ("items", "words"),
    [
        ([(1, 1), (14, 3, 1, "sign")], 'item 2 \\("sign"\\).*too wide'),
        ([(1, float("nan"))], "item 1.*nan"),
        (np.array([[1, 1], [1, np.inf]]), "item 2.*inf"),
        (np.array([[1, 1, 2.5]]), "item 1.*2.5"),
        (np.array([[1, 1, -1]]), "item 1.*-1"),
        (np.array([[1, 1, 10**15]]), "10 million"),
        (np.array([1, 2]), "item 1"),
        (np.ma.masked_equal([[1, 2]], 2), "item 1"),
        ([(1, True)], "item 1.*True"),
        ([(1, 10**40)], "item 1.*too large"),
        ([(1,)], "item 1"),
        (["12"], "item 1"),
        ([{"width": 1, "hieght": 1}], "hieght"),
        (pd.DataFrame({"width": [1], "height": [1], "quantity": [None]}), "item 1.*quantity"),
        (pd.DataFrame({"name": ["a", "total"], "width": [1, None], "height": [1, None]}), "1 of the 2 rows"),
        (pd.DataFrame({"width": 1, "height": 1, "material": ["oak", "ash"]}), "material"),
        (pd.DataFrame({"w": [1, -2], "h": 3}, index=[101, 205]), "^the row with the index 205.*-2"),
        ([(1, 1, "door")], "write \\(width, height, 1, id\\)"),
        (None, "give a list"),
    ],
)
def test_bad_items_are_named(items, words):
    with pytest.raises(StripfitError, match=words):
        stripfit.pack(items, width=10)


@pytest.mark.parametrize("decimal", [None, "comma"])
@pytest.mark.parametrize(
    "items",
    [
        [(1.125, "3,5")],
        pd.DataFrame({"width": [1.125], "height": ["3,5"]}),
        pd.DataFrame({"Breite": [1.125], "Länge": [3.5]}),
    ],
)
def test_a_float_is_never_taken_for_thousands(items, decimal):
    job = Job(items, 1.375, decimal=decimal)
    assert (job.width, job.items) == (1.375, [Item(Decimal("1.125"), Decimal("3.5"))])


@pytest.mark.parametrize(
    "ids", [[101, 102], [0, 1], [1, 2, 3], [7, 5, 6, 4, 9, 8], [11, 12, 14, 15, 17, 18], [4711, 4712, 4720]]
)
@pytest.mark.parametrize("form", [list, np.array, pd.DataFrame, lambda rows: pl.DataFrame(rows, orient="row")])
def test_a_third_column_that_runs_like_ids_is_refused(ids, form):
    with pytest.raises(StripfitError, match=r'run like ids.*"id" or "quantity"'):
        Job(form([(4, 2, number) for number in ids]))
    assert [item.quantity for item in Job([Item(4, 2, number + 1) for number in ids]).items] == [n + 1 for n in ids]


@pytest.mark.parametrize("quantities", [[500, 1000], [2, 3], [4, 2, 1], [100, 250, 500], [12, 24, 6, 48], [7, 7, 7]])
def test_ordinary_quantities_stay(quantities):
    assert [item.quantity for item in Job([(4, 2, number) for number in quantities]).items] == quantities


def test_a_polars_frame_is_read_as_pandas_is():
    columns = {"Name": ["a", "b", "c"], "Width": [1.5, 2.0, 3.0], "Length": [4, 5, 6], "Qty": [1, 2, 3]}
    assert Job(pl.DataFrame(columns)).to_dict() == Job(pd.DataFrame(columns)).to_dict()
    assert [(item.width, item.height) for item in Job(pl.DataFrame(columns)).items] == [(1.5, 4), (2, 5), (3, 6)]
    stock = pl.DataFrame({"width": [10, 20], "height": [30, 40]})
    assert [(sheet.width, sheet.height) for sheet in Job([(1, 1)], stock=stock).stock] == [(10, 30), (20, 40)]


@pytest.mark.parametrize("form", [list, np.array, lambda rows: [{"width": w, "height": h} for w, h in rows]])
def test_a_float_loses_the_noise_of_its_arithmetic(form):
    layout = stripfit.pack(form([(0.1 * 3, 1.0)] * 3), width=0.3 * 3, effort=1)
    assert layout.height == 1


def test_a_value_is_never_weighed_against_an_area():
    items = [{"width": 6, "height": 6, "value": 5}, {"width": 6, "height": 6}]
    with pytest.raises(StripfitError, match=r"item 2.*no value"):
        stripfit.pack(items, stock=(6, 6, 1), partial=True)


@pytest.mark.filterwarnings("error")
def test_plain_or_named_quantities_are_not_doubted():
    for items in (
        [(4, 2, 1), (3, 2, 2)],
        [(4, 2, count) for count in (2, 4, 2, 3)],
        [(4, 2, count) for count in (10, 20, 50, 100, 200, 500)],
        [Item(4, 2, count) for count in (1, 2, 3)],
        [(4, 2, count, "door") for count in (1, 2, 3)],
        pd.DataFrame({"width": 4, "height": 2, "quantity": [1, 2, 3]}),
    ):
        assert len(Job(items).items) == len(items)
