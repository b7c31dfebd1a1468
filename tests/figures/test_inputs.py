"""The public files are read as their authors lay them out, and generated jobs are what the page says."""

import struct

import pytest
from benchmarks.inputs import generated, readers
from benchmarks.inputs.sets import SETS
from benchmarks.project import Unavailable
from benchmarks.workers import sprites
from PIL import Image

ITEMS = [(2, 5, 2), (4, 3, 1)]
ORDER_IN_JSON = b"""{"Objects": [{"Length": 9, "Height": 7, "Stock": null}],
    "Items": [{"Length": 4, "Height": 3, "Demand": 1}, {"Length": 2, "Height": 5, "Demand": 2}]}"""
FILES = [
    (readers.strip, b"9 7\r\n3\r\n2\t5 4 3\r\n2 5", []),
    (readers.order, b"9 7\n2\n4 3 1\n2 5 2\n", [(9, 7, None)]),
    (readers.order_with_legend, b"**An order**\nnumber 12\n*****\n1\n9\t7\n2\n4\t3\t1\n2\t5\t2\n", [(9, 7, None)]),
    (readers.order_in_json, ORDER_IN_JSON, [(9, 7, None)]),
    (readers.hopper_stock, b"2\n9 7 1\n6 8 3\n3\n2 5\n4 3\n2 5", [(9, 7, 1), (6, 8, 3)]),
    (readers.ortmann_stock, b"2 3\n9 7 1 0 0\n6 8 3 0 9\n2 5 0 0\n4 3 0 2\n2 5 0 9\n", [(9, 7, 1), (6, 8, 3)]),
    (readers.packed_sizes, struct.pack("<8h", 2, 5, 0, 0, 4, 3, 2, 5), []),
]


@pytest.mark.parametrize(("reader", "data", "stock"), FILES, ids=[reader.__name__ for reader, _, _ in FILES])
def test_a_file_gives_its_pieces_sorted_and_a_truncated_one_is_refused(reader, data, stock):
    job = reader("sample", data)
    assert (list(job.items), list(job.stock)) == (ITEMS, stock)
    with pytest.raises(ValueError, match=r"ends|Expecting"):
        reader("sample", data[:-3])


def test_each_kind_of_strip_has_its_published_bound():
    data = b"9 7\n3\n2 5\n4 3\n2 5\n"
    assert (readers.strip("ngcut01", data).width, readers.strip("ngcut01", data).bound) == (9, 7)
    assert readers.rounded_strip("nice1", data).bound == 4
    assert readers.strip_of_class("class02_100_07", data).bound == 100.5


def test_only_the_last_gcut_files_are_transposed():
    data = b"9 7\n1\n2 5\n"
    assert [readers.strip(name, data).items for name in ("gcut08", "gcut09")] == [[(2, 5, 1)], [(5, 2, 1)]]


def test_no_file_stands_for_two_instances():
    files = [(public.place, file) for public in SETS.values() for file in public.files.values()]
    assert len(files) == len(set(files))
    assert [SETS["bwmv"].files[name] for name in ("class01_040_01", "class10_100_10")] == ["C_1_11.txt", "C_10_500.txt"]


def test_a_file_of_another_layout_is_named(tmp_path):
    path = tmp_path / "phd" / "instances" / "G2CSP" / "A" / "A1"
    path.parent.mkdir(parents=True)
    path.write_text("not found")
    with pytest.raises(Unavailable, match="A1 is not laid out"):
        SETS["furniture"].job(tmp_path, "a01")


@pytest.mark.parametrize("ground", ["black", (255, 255, 255, 0)])
def test_the_pieces_of_an_atlas_are_measured_by_colour(tmp_path, ground):
    picture = Image.new("RGBA", (9, 6), ground)
    for colour, box in [("red", (0, 0, 4, 3)), ("blue", (4, 0, 6, 5)), ("red", (7, 1, 9, 6)), ("green", (0, 3, 1, 4))]:
        picture.paste(colour, box)
    picture.save(tmp_path / "atlas.png")
    assert sorted(sprites.sizes_in(tmp_path / "atlas.png")) == [(1, 1), (2, 5), (2, 5), (4, 3)]


def test_a_random_job_depends_on_its_command_alone():
    command = "random --size 50 --sides 3 8 --copies 1 4 --decimals 2"
    items = generated.job(command).items
    assert items == generated.job(command).items != generated.job(f"{command} --seed 1").items
    assert {item.quantity for item in items} == {1, 2, 3, 4}
    assert all(3 <= side <= 8 and side == round(side, 2) for item in items for side in item[:2])
    assert generated.job(f"{command} --defects 5 100 200").items == items


def test_a_flawed_tiling_has_the_area_of_its_square():
    job = generated.job("flawed-tiling --size 30 --side 60")
    assert (job.width, job.pieces, len(job.defects)) == (60, 24, 6)
    assert job.area + sum(defect.width * defect.height for defect in job.defects) == 60 * 60
