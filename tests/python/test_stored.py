"""Pickles of each release open, whole. The samples are never edited."""

import pickle

import pytest
import stripfit
from support import ROOT


def load(version):
    return pickle.loads((ROOT / f"tests/stored/objects-{version}.pickle").read_bytes())


@pytest.mark.parametrize("version", [1, 2])
def test_a_job_on_a_roll_and_its_layout(version):
    stored = load(version)
    items = [(600, 412.5, 3, "door"), (250, 1200, 2, "shelf", True)]
    job = stripfit.Job(items, 1370, spacing=5, unit="mm", price="12.50/m")
    layout = stored["layout"]
    assert stored["job"].to_dict() == layout.job.to_dict() == job.to_dict()
    assert (stored["item"], stored["placement"]) == (job.items[0], layout.placements[0])
    assert (stored["placement"].kept, stored["placement"].done) == (False, False)
    assert (stripfit.verify(job, layout).height, layout.optimal) == (1247.5, True)
    assert stored["analysis"].to_dict() == stripfit.explain(items, 1370).to_dict()


def test_stock_and_kept_pieces_keep_their_meaning():
    stored = load(2)
    layout = stored["on stock"]
    assert (layout.cost, layout.offcuts[0], layout.job.stock[0]) == (50, stored["offcut"], stored["stock"])
    # Its kerf asked for no cuts, its free sheet had no limit, and its kept pieces were still to be made.
    assert (layout.cuts, layout.job.stock[1].quantity) == ([], None)
    assert [(piece.kept, piece.done) for piece in stored["kept"].placements].count((True, False)) == 3
