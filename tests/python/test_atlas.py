"""`stripfit.atlas`. tests/formats has the atlases themselves."""

import pickle

import pytest
import stripfit
from atlases import make_sprites, read_json
from support import run


def test_it_writes_what_the_command_writes(tmp_path, monkeypatch):
    make_sprites(tmp_path / "in", seed=0)
    own, other = tmp_path / "own", tmp_path / "other"
    own.mkdir()
    other.mkdir()
    flags = "--rotate --trim --padding 2 --extrude 1 --max-size 128x64 --power-of-two --effort 5"
    printed = run("atlas", "../in", "-o", "a.png", *flags.split(), cwd=other).stdout
    monkeypatch.chdir(own)
    settings = {"padding": 2, "extrude": 1, "max_size": (128, 64), "power_of_two": True, "effort": 5}
    written = stripfit.atlas("../in", "a.png", rotate=True, trim=True, **settings)

    own_files, other_files = ({path.name: path.read_bytes() for path in folder.iterdir()} for folder in (own, other))
    assert (own_files, str(written)) == (other_files, printed)
    pages = read_json(written.data_files[0])[1]
    assert written.pages == [stripfit.AtlasPage(path, *page.size) for path, page in pages.items()]
    assert len(written.data_files) == len(pages) > 1
    assert pickle.loads(pickle.dumps(written)) == written


def test_it_takes_any_paths_and_refuses_pictures_that_are_not_read(tmp_path):
    make_sprites(tmp_path / "in", seed=0)
    (tmp_path / "in/hero/logo.svg").write_text("<svg/>")
    with pytest.raises(stripfit.StripfitError, match=r"logo\.svg"):
        stripfit.atlas(tmp_path / "in", tmp_path / "a.png")
    (tmp_path / "in/hero/logo.svg").unlink()
    written = stripfit.atlas((tmp_path / "in").glob("[hu]*[oi]"), tmp_path / "a.png", data="libgdx", effort=0)
    assert written.data_files == [tmp_path / "a.atlas"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"max_size": 39}, "or give max_size=40"),
        ({"max_size": (4096, 39)}, "or give rotate=True"),
        ({"max_size": 0}, "`max_size` is 0"),
        ({"max_size": "big"}, "max_size is 'big'"),
        ({"padding": -1}, "padding is -1"),
        ({"extrude": 2**40}, "give fewer pixels"),
        ({"data": "xml"}, "json, libgdx"),
        ({"paths": []}, "no sprites"),
        ({"paths": [(3, 4)]}, "give a path"),
    ],
)
def test_bad_input_names_the_keyword(tmp_path, arguments, words):
    make_sprites(tmp_path, seed=0, count=2)
    with pytest.raises(stripfit.StripfitError, match=words):
        stripfit.atlas(**{"paths": tmp_path / "upright.png", "output": tmp_path / "a.png", **arguments})
