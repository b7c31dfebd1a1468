"""Cut lists from Python: their plans, several at once, and rows by the names that Python has for them."""

import pandas as pd
import pytest
import stripfit
from stripfit import StripfitError

KITCHEN = "Name,Width,Length,Qty\nDoor,400,700,2\n"


def test_a_job_and_a_refusal_have_the_plan():
    (table,) = stripfit.read(KITCHEN.encode()).plans[0]["tables"]
    assert [column["role"] for column in table["columns"]] == ["id", "width", "height", "quantity"]
    with pytest.raises(StripfitError, match='columns="quantity=3"') as refusal:
        stripfit.read(b"Width,Height,Lot\n6,4,3\n5,4,2\n")
    assert refusal.value.plans[0]["tables"][0]["columns"][2]["title"] == "Lot"


def test_several_lists_are_packed_together(tmp_path):
    (tmp_path / "kitchen.csv").write_text(KITCHEN)
    (tmp_path / "hall.txt").write_text("Shelf 250 x 900\n")
    layout = stripfit.pack([tmp_path / "kitchen.csv", str(tmp_path / "hall.txt")], width=1000)
    assert sorted(layout.to_dataframe()["list"]) == ["hall.txt", "kitchen.csv", "kitchen.csv"]


def test_rows_of_a_frame_keep_their_index_whatever_their_cells_hold():
    columns = {"Name": ["two\nlines", "b", "c"], "Width": [6, 5, 4000], "Height": [4, 3, 2], "Qty": [1, 0, 1]}
    frame = pd.DataFrame(columns, index=["x", "y", "z"])
    with pytest.raises(StripfitError, match="the row with the index z"):
        stripfit.pack(frame, width=100)
    with pytest.warns(UserWarning, match="the row with the index y"):
        stripfit.pack(frame, width=5000)
    assert list(stripfit.pack(frame, width=5000, rows="3").to_dataframe()["index"]) == ["z"]
