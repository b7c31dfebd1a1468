"""A width that is chosen."""

import pickle

import pytest
import stripfit

SQUARES = [(side, side) for side in range(1, 11)]


def test_the_least_box_has_its_bound_and_survives_a_pickle():
    layout = stripfit.pack(SQUARES, "auto")
    for each in (layout, pickle.loads(pickle.dumps(layout))):
        assert (each.width, each.height, each.area_bound, each.job.width) == (15, 27, 405, "auto")
    assert layout.optimal
    verified = stripfit.verify(SQUARES, layout, "auto")
    assert verified.width == 15
    assert 385 <= verified.area_bound <= 405
    assert stripfit.pack(SQUARES, 15, effort=0).area_bound is None


def test_a_job_keeps_the_choice_and_its_cap():
    job = stripfit.Job(SQUARES, "auto", max_width=12)
    assert stripfit.pack(job, effort=5).width <= 12
    assert stripfit.pack(job, 30, effort=0).width == 30
    with pytest.raises(stripfit.StripfitError, match="max_width"):
        stripfit.pack(SQUARES, ["auto", 20])
