"""The rules of a saw and stacks from Python, and on paper."""

import pickle

import pytest
import stripfit
from paper import page_texts
from stripfit import Item

PANES = [(1000, 1998), (998, 1998)]


def test_a_least_waste_leaves_no_sliver_or_names_the_piece():
    plain = stripfit.pack(PANES, stock=(2000, 3000), guillotine=True, effort=5)
    ruled = stripfit.pack(PANES, stock=(2000, 3000), least_waste="2cm", unit="mm", effort=5)
    assert (len(plain.sheets), len(ruled.sheets)) == (1, 2)
    with pytest.raises(stripfit.StripfitError, match=r"item 1.*least waste of 20"):
        stripfit.pack(PANES, stock=(2000, 2000), least_waste=20)


def test_stacks_and_rules_outlast_a_pickle_and_reach_the_paper():
    items = [Item(900, height, id=f"Pane {height}", stack="Rack 7") for height in (300, 700, 500)]
    rules = {"least_strip": 100, "max_strip": 800, "stages": 3, "final_cut": True, "in_order": True}
    layout = pickle.loads(pickle.dumps(stripfit.pack(items, stock=(1000, 2000), unit="mm", effort=5, **rules)))
    assert layout.job.items == items
    assert [piece.item for piece in sorted(layout.placements, key=lambda piece: piece.y)] == [0, 1, 2]
    assert layout.cost == 1000 * 1500
    report, labels = (" ".join(" ".join(page_texts(layout.render(kind))).split()) for kind in ("pdf", "labels.pdf"))
    assert "come off in list order" in report
    assert "stack Rack 7" in report
    assert "stack Rack 7" in labels
    for text in "least strip 100 mm, max strip 800 mm", "a final cut", "sheets in order", "counted up to 1500 mm":
        assert text in str(layout)
