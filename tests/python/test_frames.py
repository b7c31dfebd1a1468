"""What travels from the items to a DataFrame of placements."""

import pickle

import pandas as pd
import pytest
import stripfit
from stripfit import Item, Job, StripfitError


def orders():
    columns = {
        "Width": [600, 250, 300],
        "Height": [400, 900, 300],
        "Qty": [2, 1, 3],
        "due": pd.to_datetime(["2027-01-05", None, "2027-02-01"]),
        "customer": pd.Categorical(["Ash & Co", "=1+1", "Ash & Co"]),
        "sheet ref": ["0042", "0043", "0044"],
    }
    return pd.DataFrame(columns, index=pd.Index(["A-7", "B-2", "C-9"], name="sku"))


@pytest.mark.parametrize("form", [lambda frame: frame, Job, lambda frame: pickle.loads(pickle.dumps(Job(frame)))])
def test_each_piece_has_the_index_and_the_other_columns_of_its_row(form):
    source = orders()
    layout = stripfit.pack(form(source), [1000, 1370], effort=1)
    for each in layout, pickle.loads(pickle.dumps(layout)), layout.outcomes[0].layout:
        frame = each.to_dataframe()
        assert frame.index.tolist() == list(range(6))
        rows = source.loc[frame["sku"]].reset_index()
        pd.testing.assert_frame_equal(frame.iloc[:, 9:], rows[["sku", "due", "customer", "sheet ref"]])
        assert (frame["width"].tolist(), frame["height"].tolist()) == (rows["Width"].tolist(), rows["Height"].tolist())


def test_an_index_is_named_as_by_reset_index_and_no_column_is_lost():
    sizes = pd.DataFrame({"width": [1, 2, 3], "height": 1})

    def added(frame):
        return stripfit.pack(frame, 10, order="input").to_dataframe().iloc[:, 9:].to_dict("list")

    assert added(sizes) == {}
    assert added(sizes[sizes.width > 1]) == {"index": [1, 2]}
    assert added(sizes.set_axis(pd.Index(list("abc"), name="x"))) == {"x (2)": list("abc")}
    levels = pd.MultiIndex.from_arrays([list("aab"), [1, 2, 1]], names=["room", None])
    assert added(sizes.set_axis(levels)) == {"room": list("aab"), "level_1": [1, 2, 1]}


def test_the_rows_of_a_chosen_material_keep_their_index():
    source = orders().assign(material=["oak", "ash", "oak"])
    frame = stripfit.pack(source, 1000, material="oak", effort=1).to_dataframe()
    assert sorted(zip(frame["sku"], frame["width"], strict=True)) == [("A-7", 600)] * 2 + [("C-9", 300)] * 3


def test_such_a_frame_can_be_verified_and_kept():
    layout = stripfit.pack(orders(), 1370, effort=1)
    frame = layout.to_dataframe()
    assert stripfit.verify(orders(), frame, 1370).to_dataframe().equals(frame)
    assert sum(piece.kept for piece in stripfit.pack(orders(), 1370, keep=frame[:2], effort=1).placements) == 2


def test_the_extra_texts_of_items_travel_too():
    items = [Item(2, 1, extra={"order": 4711}), {"width": 3, "height": 1, "extra": {"edge": "L", "order": None}}]
    layout = stripfit.pack(items, 10, order="input")
    assert layout.to_dataframe().iloc[:, 9:].to_dict("list") == {"order": ["4711", ""], "edge": ["", "L"]}
    assert layout.job.items[0].extra == {"order": "4711"}
    with pytest.raises(StripfitError, match="item 1 has the extra 'x'; give a dict"):
        stripfit.pack([Item(2, 1, extra="x")], 10)


def test_an_index_that_would_change_the_layout_is_refused():
    frame = pd.DataFrame({"Material": ["Oak", "MDF"], "Length": [716, 560], "Width": [396, 300]})
    with pytest.raises(StripfitError, match=r"'Material'.*reset_index"):
        stripfit.pack(frame.set_index("Material"), stock=(2440, 1220))
