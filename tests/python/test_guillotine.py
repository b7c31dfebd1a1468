"""Guillotine cuts from Python."""

import pickle

import pytest
import stripfit
from stripfit import Cut, Placement

ITEMS = [(60, 40, 3), (25, 70, 4)]
ROW = [Placement(0, None, x, 0, 2, 3) for x in (0, 2, 4)]
CUTS_FROM_THE_RIGHT = [Cut(0, 1, "along", 4, 0, 3), Cut(0, 1, "along", 2, 0, 3)]


@pytest.mark.parametrize("material", [{"width": 130}, {"width": 130, "max_length": 100}, {"stock": (130, 100)}])
def test_cuts_survive_pickles_files_and_a_further_search(material):
    settings = {"kerf": 2.5, "stages": 3, "first_cut": "across", **material}
    layout = stripfit.pack(ITEMS, effort=5, **settings)
    assert layout.job.to_dict().items() >= {"guillotine": True, "stages": 3, "spacing": 2.5}.items()
    assert {cut.direction for cut in layout.cuts if cut.stage == 2} == {"along"}
    assert pickle.loads(pickle.dumps(layout)).cuts == layout.cuts
    assert stripfit.read_layout(layout.render("json")).cuts == layout.cuts
    assert stripfit.verify(ITEMS, layout, **settings).cuts == layout.cuts
    assert stripfit.pack(layout.job, start=layout, effort=5).height <= layout.height


def test_verify_finds_cuts_or_keeps_the_stated_ones():
    def cuts(layout, **settings):
        return stripfit.verify([(2, 3, 3)], layout, width=6, **settings).cuts

    assert cuts(ROW) == []
    assert cuts(ROW, guillotine=True) == CUTS_FROM_THE_RIGHT[::-1]
    assert cuts({"placements": ROW, "cuts": CUTS_FROM_THE_RIGHT}, guillotine=True) == CUTS_FROM_THE_RIGHT
    with pytest.raises(stripfit.InvalidLayoutError, match="exactly its size"):
        cuts({"placements": ROW, "cuts": CUTS_FROM_THE_RIGHT[:1]}, guillotine=True)


def test_a_kerf_and_another_spacing_are_refused():
    with pytest.raises(stripfit.StripfitError, match="`kerf` is 3 and `spacing` is 2"):
        stripfit.pack(ITEMS, 130, kerf=3, spacing=2)
