"""Pictures as pieces."""

import pickle

import pandas
import pytest
import stripfit
from artwork import pdf, picture
from stripfit import Item, StripfitError


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    picture(tmp_path / "art/a.png", dpi=(300, 300))
    pdf(tmp_path / "art/b.pdf", "", "/Rotate 90")
    return tmp_path / "art"


def sizes(items, **settings):
    job = stripfit.pack(items, "22in", effort=0, **settings).job
    return [(item.width, item.height, item.quantity, item.page) for item in job.items]


def test_a_folder_or_paths(folder):
    expected = [(2, 1, 1, None), (4, 2, 1, 1), (2, 4, 1, 2)]
    for items in folder, "art", ["art/a.png", folder / "b.pdf"], iter(sorted(folder.iterdir())):
        assert sizes(items) == expected


def test_items_with_files(folder):
    rows = [{"file": folder / "a.png", "width": 1, "quantity": 3}, {"file": "art/b.pdf", "page": 2, "quantity": 1}]
    for items in rows, [Item(**row) for row in rows], pandas.DataFrame(rows):
        assert sizes(items) == [(1, 0.5, 3, None), (2, 4, 1, 2)]
    with pytest.raises(StripfitError, match=r"item 2: gone\.png: cannot read"):
        sizes([(1, 1), {"file": "gone.png"}])


def test_settings_and_warnings_are_in_keywords(folder):
    picture(folder / "c.png")
    with pytest.warns(UserWarning, match="300 dpi is assumed; give `dpi`"):
        sizes(folder / "c.png")
    job = stripfit.Job(folder / "c.png", "22in", dpi=200, bleed="1/8in", mirror=True).to_dict()
    assert (job["items"][0]["width"], job["spacing"], job["mirror"]) == (3, 0.25, True)
    assert sizes(stripfit.Job(folder / "b.pdf", unit="in"), trim=True) == [(2, 1, 1, 1), (1, 2, 1, 2)]


def test_pictures_survive_saving_pickling_and_another_directory(folder, monkeypatch):
    layout = stripfit.pack(["art/a.png"], "22in", effort=0)
    layout.save("layout.json")
    layout.job.save("job.json")
    monkeypatch.chdir(folder)
    assert '"file": "art/a.png"' in (folder.parent / "job.json").read_text()
    for copy in pickle.loads(pickle.dumps(layout)), stripfit.read_layout("../layout.json"):
        assert copy.render("print.pdf") == layout.render("print.pdf")
    picture(folder / "a.png", (300, 300))
    with pytest.raises(StripfitError, match="would stretch its picture 100 % too wide"):
        layout.render("print.pdf")


def test_bytes_name_no_pictures(folder):
    layout = stripfit.pack(["art/a.png"], "22in", effort=0)
    assert stripfit.read_layout(layout.render("json")).job.items[0].file is None
    with pytest.warns(UserWarning, match="without their pictures"):
        assert stripfit.read(layout.render("json")).items[0].file is None
