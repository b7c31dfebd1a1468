"""Packing, and what can be done with the result."""

import doctest
import json
import pickle
import runpy
import subprocess
import sys
from dataclasses import replace
from decimal import Decimal
from xml.etree import ElementTree

import pandas as pd
import pytest
import stripfit
from stripfit import InvalidLayoutError, Placement, StripfitError
from support import ROOT, run

SHOP_FRONT = ROOT / "examples/shop-front.csv"
DOORS = [(600, 412.5, 3, "door")]


def test_a_layout_has_its_figures():
    layout = stripfit.pack(DOORS, width=1370, spacing=5, unit="mm", price="10/m")
    assert (layout.height, layout.lower_bound, layout.optimal, layout.gap, layout.sheets) == (830, 830, True, 0, [830])
    assert (layout.utilization, layout.cost) == pytest.approx((3 * 600 * 412.5 / 1370 / 830, 8.3))
    assert layout.placements[0] == Placement(0, "door", 0, 0, 600, 412.5, False, 0)
    assert repr(layout) == "<Layout: 3 pieces in 1370 x 830 mm, 65.2% used, optimal>"
    assert "Length used  830 mm" in str(layout)
    assert layout.to_dict(exact=True)["placements"][0]["height"] == Decimal("412.5")
    pd.testing.assert_frame_equal(layout.to_dataframe(), pd.DataFrame(layout.placements).drop(columns="done"))


def test_a_notebook_gets_one_picture_of_screen_size():
    small = stripfit.pack(DOORS, width=1370, unit="mm")
    assert float(ElementTree.fromstring(small._repr_svg_()).get("width")) < 1200
    large = stripfit.pack([(1, 1, 6000)], width=100, order="fqw")
    assert (small._repr_png_(), large._repr_svg_(), large._repr_png_()[1:4]) == (None, None, b"PNG")


def test_the_command_line_gives_the_same_layout_and_the_same_error():
    flags = [
        "--width",
        "1370",
        "--unit",
        "mm",
        "--spacing",
        5,
        "--margin",
        10,
        "--max-length",
        "1.5m",
        "--rotate",
        "--effort",
        20,
    ]
    settings = {"unit": "mm", "spacing": 5, "margin": 10, "max_length": "1.5m", "rotate": True}
    layout = stripfit.pack(SHOP_FRONT, 1370, effort=20, seed=3, threads=1, **settings)
    assert layout.to_dict() == json.loads(run("pack", SHOP_FRONT, *flags, "--seed", 3, "--json").stdout)
    with pytest.raises(ValueError, match="too wide") as caught:
        stripfit.pack(SHOP_FRONT, 500)
    assert f"error: {caught.value}\n" == run("pack", SHOP_FRONT, "--width", 500, status=2).stderr


def test_a_job_may_get_its_width_later(tmp_path):
    job = stripfit.read(SHOP_FRONT, spacing=5)
    assert repr(job) == "<Job: 9 items, 29 pieces, width not set>"
    with pytest.raises(StripfitError, match="no strip width"):
        stripfit.pack(job)
    job.save(tmp_path / "job.json")
    assert stripfit.pack(tmp_path / "job.json", 1370, order="fqw").job.to_dict() == {**job.to_dict(), "width": 1370}


def test_several_widths():
    layout = stripfit.pack(DOORS, width=[500, 1370, 600.5])
    assert [(tried.width, tried.layout and tried.layout.height) for tried in layout.outcomes] == [
        (500, None),
        (1370, 825),
        (600.5, 1237.5),
    ]
    assert layout.width == 600.5
    assert "too wide" in layout.outcomes[0].reason


def test_verify_takes_every_form_of_layout(tmp_path):
    layout = stripfit.pack(DOORS, 1370)
    layout.save(tmp_path / "layout.json")
    floats = [replace(piece, item=0.0, sheet=0.0) for piece in layout.placements]
    forms = layout, tmp_path / "layout.json", layout.to_dict(exact=True), layout.placements, layout.to_dataframe()
    for form in *forms, floats:
        assert stripfit.verify(DOORS, form, 1370).placements == layout.placements
    assert stripfit.read_layout(tmp_path / "layout.json").to_dict() == layout.to_dict()
    with pytest.raises(InvalidLayoutError, match="door") as caught:
        stripfit.verify(DOORS, layout, 1370, spacing=5)
    assert "spacing" in pickle.loads(pickle.dumps(caught.value)).faults[0]


def test_verify_does_not_take_the_bound_of_another_job():
    upright = stripfit.pack([(2, 10)], 10)
    checked = stripfit.verify([(2, 10)], upright, 10, rotate=True)
    assert (upright.optimal, checked.optimal, checked.lower_bound) == (True, False, 2)


def test_one_rotation_keyword_leaves_the_other_as_the_job_has_it():
    job = stripfit.Job([(2, 10, 1, "a", True)], 10, no_rotate=True)
    keywords = {"rotate": False}, {"no_rotate": False}, {"rotate": True}
    assert [stripfit.pack(job, **given).height for given in keywords] == [10, 2, 2]


def test_start_is_never_lost():
    job = stripfit.generate("roll", 40)
    searched = stripfit.pack(job, effort=30)
    assert (
        stripfit.pack(job, effort=0, start=searched).height == searched.height < stripfit.pack(job, order="fqw").height
    )


def test_explain(tmp_path):
    analysis = stripfit.explain(stripfit.generate("example", 1))
    assert analysis.to_dict()["sets"]["W"] == [14, 15]
    assert "13/6" in str(analysis)
    analysis.save(tmp_path / "figure.svg")
    assert (tmp_path / "figure.svg").read_text() == analysis._repr_svg_()


def test_everything_pickles():
    job = stripfit.Job(
        [*DOORS, (100, 900, 1, None, False)],
        [1370, 700],
        price=[f"{1 / 3}/unit", "0.1/unit"],
        max_length=1000,
        rotate=True,
    )
    layout = stripfit.pack(job, effort=5)
    for original in job, layout, stripfit.Job(DOORS), stripfit.explain(DOORS, 1370):
        copy = pickle.loads(pickle.dumps(original))
        assert (copy.to_dict(exact=True), repr(copy)) == (original.to_dict(exact=True), repr(original))
    copy = pickle.loads(pickle.dumps(layout))
    assert (copy.job.to_dict(), repr(copy.outcomes)) == (layout.job.to_dict(), repr(layout.outcomes))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"order": "best"}, "best.*fqw"),
        ({"effort": -1}, "effort is -1"),
        ({"seed": 1.5}, "seed is 1.5"),
        ({"time_limit": float("nan")}, "time_limit is nan"),
        ({"spacing": -1}, "spacing is -1"),
        ({"unit": "parsec"}, "parsec"),
        ({"rotate": True, "no_rotate": True}, "both"),
        ({"start": 7}, "layout is 7"),
    ],
)
def test_bad_options_are_named(options, words):
    with pytest.raises(StripfitError, match=words):
        stripfit.pack(DOORS, 1370, **options)


def test_a_misspelt_option_is_refused():
    with pytest.raises(TypeError, match="spaceing"):
        stripfit.pack(DOORS, 1370, spaceing=5)


def test_the_package_needs_nothing_else():
    program = "import stripfit, sys; stripfit.pack([(1, 1)], 1); print(*sys.modules)"
    modules = set(subprocess.check_output([sys.executable, "-c", program], text=True).split())
    assert modules & {"stripfit", "numpy", "pandas", "typing_extensions"} == {"stripfit"}


def test_the_stubs_match_the_native_module(tmp_path):
    subprocess.run([sys.executable, "-m", "mypy.stubtest", "stripfit._native"], cwd=tmp_path, check=True)


def test_the_docstring_runs():
    assert tuple(doctest.testmod(stripfit)) == (0, 3)


def test_the_dask_example_gives_what_one_process_does():
    example = ROOT / "examples/many_orders.py"
    printed = subprocess.check_output([sys.executable, example], text=True, timeout=120).splitlines()
    assert printed == [repr(stripfit.pack(job, effort=50)) for job in runpy.run_path(example)["orders"]()]


def test_a_bound_from_a_file_is_only_stated_and_one_from_a_pickle_stays_proven():
    packed = stripfit.pack(stripfit.generate("roll", 150), effort=300)
    read = stripfit.read_layout(json.dumps({**packed.to_dict(), "lower_bound": packed.lower_bound + 1}).encode())
    assert (read.bound_source, "stated" in repr(read), "not proven" in str(read)) == ("stated", True, True)
    turning = stripfit.pack([(300 + 41 * n, 520 - 37 * n) for n in range(9)], 1000, rotate=True)
    for layout in read, turning:
        assert pickle.loads(pickle.dumps(layout)).bound_source == layout.bound_source

    floating = {**stripfit.pack([(2, 10)], 10).to_dict(), "height": 100, "lower_bound": 100}
    floating["placements"][0]["y"] = 90
    with pytest.raises(InvalidLayoutError, match="lower bound 100"):
        stripfit.verify([(2, 10)], floating, 10)


@pytest.mark.parametrize(
    ("items", "settings", "words", "data"),
    [
        ([(14, 3)], {"width": 10}, "rotate=True", ("does_not_fit", 1, "rotate", None)),
        ([(1, 1)], {}, "width=1370", ("missing", None, "width", None)),
        ([(1, 1)], {"width": "wide"}, '`width` "wide"', ("bad_value", None, "width", "wide")),
        ([(1, 9)], {"width": 5, "max_length": 4}, "`max_length`", ("does_not_fit", 1, "max_length", None)),
        (b"w;h\n600;1.200\n", {"width": 700}, 'decimal="comma"', ("ambiguous", 2, "decimal", "1.200")),
        (
            b"w,h,material\n1,1,oak 6\n1,1,pine\n",
            {"width": 9},
            'material="oak 6"',
            ("ambiguous", None, "material", None),
        ),
    ],
)
def test_errors_are_data_and_speak_of_keywords(items, settings, words, data):
    with pytest.raises(StripfitError) as caught:
        stripfit.pack(items, **settings)
    (problem,) = pickle.loads(pickle.dumps(caught.value)).problems
    assert (problem.kind, problem.row, problem.setting, problem.value) == data
    assert words in problem.message
    assert (problem.message, "--" in problem.message) == (str(caught.value), False)


def test_messages_speak_of_keywords():
    with pytest.raises(stripfit.StripfitError, match='columns="quantity=3"'):
        stripfit.Job(b"Width,Height,Batch\n10,10,4\n20,20,2\n")
    with pytest.raises(stripfit.StripfitError, match=r'price="12\.5/m"'):
        stripfit.Job(DOORS, 1370, unit="mm", price=12.50)


def test_the_typed_keywords_are_those_of_the_table():
    assert {"width", *stripfit._values.Settings.__annotations__} == {name for name, _ in stripfit._native.settings()}


def test_the_worst_jobs_found_have_the_ratios_that_the_docs_give():
    examples = ROOT / "examples"
    job = stripfit.read(examples / "worst-found.json")
    best = stripfit.pack(job)
    assert (stripfit.pack(job, order="fqw").height, best.height, best.optimal) == (39996, 19999, True)

    first = stripfit.pack(stripfit.read(examples / "worst-against-bound.json"), order="fqw").to_dict()["certificate"]
    assert round(first["height"] / first["bound"], 4) == 2.1652


def test_a_refusal_to_save_names_a_keyword(tmp_path):
    with pytest.raises(stripfit.StripfitError, match="pack it with `unit`"):
        stripfit.pack([(1, 1)], 2).save(tmp_path / "plan.plot.pdf")
