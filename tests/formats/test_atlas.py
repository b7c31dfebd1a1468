"""Atlases, with every sprite cut back out by Pillow."""

import itertools
import random

import numpy
import pytest
from atlases import make_sprites, noise, read_json, read_libgdx, save_all
from PIL import Image
from support import run

SWITCHES = ["--rotate", "--trim", "--power-of-two", "--max-size=70", "--data=libgdx"]
COMBINATIONS = [
    [switch for switch, is_on in zip(SWITCHES, choice, strict=True) if is_on]
    for choice in itertools.product([False, True], repeat=len(SWITCHES))
]


def atlas(folder, *flags, name="atlas.png", **options):
    return run("atlas", *flags, "-o", name, "--effort", 4, cwd=folder, **options)


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def pixels(picture):
    return picture.size, picture.tobytes()


def page_sizes(folder, sizes, *flags):
    chance = random.Random(0)
    save_all(folder / "in", {f"{number}.png": noise(chance, size) for number, size in enumerate(sizes)})
    run("atlas", "in", "-o", "atlas.png", "--effort", 30, *flags, cwd=folder)
    return [page.size for page in read_json(folder / "atlas.json")[1].values()]


def assert_spaced(page, boxes, padding, extrude):
    """Each box has its extrusion round it, the padding parts those, and all else is clear."""
    left_over, taken = numpy.array(page), numpy.zeros((page.height + padding, page.width + padding), int)
    for box in boxes:
        left, top, right, bottom = numpy.add(box, [-extrude, -extrude, extrude, extrude])
        extruded = numpy.pad(page.crop(box), [(extrude, extrude), (extrude, extrude), (0, 0)], mode="edge")
        assert min(left, top, page.width - right, page.height - bottom) >= 0
        assert numpy.array_equal(left_over[top:bottom, left:right], extruded)
        left_over[top:bottom, left:right] = 0
        taken[top : bottom + padding, left : right + padding] += 1
    assert (taken.max(), left_over.max()) == (1, 0)


@pytest.mark.parametrize("flags", COMBINATIONS, ids=" ".join)
def test_every_sprite_comes_back(tmp_path, flags):
    seed = COMBINATIONS.index(flags)
    sprites = make_sprites(tmp_path / "in", seed)
    padding, extrude = divmod(seed % 9, 3)
    atlas(tmp_path, "in", *flags, "--padding", padding, "--extrude", extrude)
    if "--data=libgdx" in flags:
        frames, pages = read_libgdx(tmp_path / "atlas.atlas")
        frames = {f"{name}.png": frame for name, frame in frames.items()}
    else:
        frames, pages = read_json(tmp_path / "atlas.json")

    assert frames.keys() == sprites.keys()
    stored = set()
    for name, sprite in sprites.items():
        trimmed = sprite.crop(sprite.getbbox()) if sprite.getbbox() else Image.new("RGBA", (1, 1))
        kept = trimmed if "--trim" in flags else sprite
        assert pixels(frames[name].stored(pages)) == pixels(kept)
        restored = frames[name].restored(pages)
        assert pixels(restored.convert("RGBa")) == pixels(sprite.convert("RGBa"))
        stored.add(pixels(kept))
    assert len({(frame.page, frame.box) for frame in frames.values()}) == len(stored) < len(sprites)
    assert any(frame.turn is not None for frame in frames.values()) <= ("--rotate" in flags)
    assert (len(pages) > 1) == ("--max-size=70" in flags)

    for path, page in pages.items():
        boxes = {frame.box for frame in frames.values() if frame.page == path}
        assert_spaced(page, boxes, padding, extrude)
        used = tuple(max(box[side] for box in boxes) + extrude for side in (2, 3))
        rounded = tuple(1 << (side - 1).bit_length() for side in used)
        assert page.size == (rounded if "--power-of-two" in flags else used)
        assert len(pages) == 1 or max(page.size) <= 70


@pytest.mark.parametrize(("data", "read"), [("json", read_json), ("libgdx", read_libgdx)])
def test_a_sprite_that_only_fits_turned_is_turned_in_the_way_of_its_format(tmp_path, data, read):
    """It is taller than a band of the PNG writer."""
    sprite = noise(random.Random(0), (600, 5))
    sprite.save(tmp_path / "long.png")
    assert "give --rotate" in atlas(tmp_path, "long.png", "--max-size", "20x700", status=2).stderr
    atlas(tmp_path, "long.png", "--max-size", "20x700", "--rotate", "--extrude", 2, "--data", data)
    frames, pages = read(tmp_path / ("atlas.json" if data == "json" else "atlas.atlas"))
    [frame] = frames.values()
    assert (frame.box, pixels(frame.restored(pages))) == ((2, 2, 7, 602), pixels(sprite))
    assert_spaced(pages[frame.page], [frame.box], 0, 2)


def test_other_kinds_of_picture_are_sprites_too(tmp_path):
    picture = noise(random.Random(0), (12, 9))
    kinds = {"grey.png": "LA", "palette.png": "P", "plain.tiff": "RGB", "photo.JPG": "RGB", "web.webp": "RGB"}
    save_all(tmp_path / "in", {name: picture.convert(mode) for name, mode in {**kinds, "old.gif": "P"}.items()})
    (tmp_path / "in" / "notes.txt").write_text("no sprite")
    told = run("atlas", "in", "-o", "atlas.png", cwd=tmp_path, status=2).stderr
    assert "in/old.gif: this kind of picture is not read" in told
    (tmp_path / "in" / "old.gif").rename(tmp_path / "in" / "grey.gif")
    assert atlas(tmp_path, "in").stderr == ""
    frames, pages = read_json(tmp_path / "atlas.json")
    assert frames.keys() == kinds.keys()
    for name, frame in frames.items():
        expected = numpy.array(Image.open(tmp_path / "in" / name).convert("RGBA"), int)
        is_lossy = name in ("photo.JPG", "web.webp")
        assert abs(expected - frame.restored(pages)).mean() <= (3 if is_lossy else 0)


@pytest.mark.parametrize("flags", [[], ["--power-of-two"], ["--max-size", 90]], ids=str)
def test_the_same_input_gives_the_same_bytes(tmp_path, flags):
    make_sprites(tmp_path / "in", seed=1, count=60)
    first, second = tmp_path / "first", tmp_path / "in" / "second"
    first.mkdir()
    second.mkdir()
    flags = ["--trim", "--rotate", *flags]
    atlas(first, "../in/hero", "../in/ui", "../in/blank.png", "--threads", 1, *flags)
    atlas(tmp_path, tmp_path / "in/blank.png", "in/ui/", "./in/hero", "in/ui", *flags, name=second / "atlas.png")
    assert files(first) == files(second) != {}


@pytest.mark.parametrize(
    ("sizes", "flags", "expected"),
    [
        # The least box is 80 x 160, which would round up to twice as much.
        ([(40, 40)] * 8, ["--power-of-two"], [(128, 128)]),
        ([(33, 33)] * 7, ["--power-of-two"], [(128, 128)]),
        ([(20, 30)] * 12, ["--power-of-two"], [(128, 64)]),
        ([(31, 31)] * 4, ["--power-of-two", "--padding", 2], [(64, 64)]),
        ([(32, 32)] * 9, ["--max-size", 64], [(64, 64), (64, 64), (32, 32)]),
        ([(60, 60)] + [(10, 6)] * 3, ["--max-size", 70, "--power-of-two"], [(64, 64), (32, 8)]),
        ([(200, 2), (2, 200)], [], [(202, 200)]),
    ],
)
def test_pages_are_as_small_as_can_be(tmp_path, sizes, flags, expected):
    areas = [width * height for width, height in page_sizes(tmp_path, sizes, *flags)]
    assert areas == [width * height for width, height in expected]


@pytest.mark.parametrize(("count", "aspect", "most_tiles"), [(61, 3, 63), (101, 2, 104)])
def test_a_page_is_no_sliver(tmp_path, count, aspect, most_tiles):
    """Only a single row holds a prime number of tiles without waste."""
    [size] = page_sizes(tmp_path, [(8, 8)] * count)
    assert max(size) <= aspect * min(size)
    assert size[0] * size[1] <= most_tiles * 8 * 8


@pytest.mark.parametrize("flags", [[], ["--power-of-two"]], ids=str)
def test_the_last_page_is_no_sliver_either(tmp_path, flags):
    assert page_sizes(tmp_path, [(8, 8)] * 68, "--max-size", 64, *flags) == [(64, 64), (16, 16)]


def test_only_the_data_of_an_atlas_is_replaced(tmp_path):
    Image.new("RGBA", (4, 4), "red").save(tmp_path / "a.png")
    (tmp_path / "level.json").write_text('{"enemies": 3}')
    assert "no atlas" in atlas(tmp_path, "a.png", name="level.png", status=2).stderr
    assert (tmp_path / "level.json").read_text() == '{"enemies": 3}'
    (tmp_path / "level.json").write_text('{"frames": {}}')
    atlas(tmp_path, "a.png", name="level.png")
    assert "a.png" in (tmp_path / "level.json").read_text()


def test_an_earlier_atlas_is_no_sprite_and_leaves_no_pages_behind(tmp_path):
    sprites = make_sprites(tmp_path, seed=2)
    before = files(tmp_path)
    atlas(tmp_path, ".", name="other.png")
    atlas(tmp_path, ".", name="other-2.png")
    atlas(tmp_path, ".", name="other.png")
    atlas(tmp_path, ".", "--max-size", 70)
    assert read_json(tmp_path / "atlas.json")[0].keys() == sprites.keys()
    assert (tmp_path / "atlas-3.png").exists()

    # As a PNG optimiser would, this drops the text by which a page is known.
    Image.open(tmp_path / "atlas.png").copy().save(tmp_path / "atlas.png")
    atlas(tmp_path, ".")
    assert read_json(tmp_path / "atlas.json")[0].keys() == sprites.keys()
    outputs = {f"{name}.{ending}" for name in ("atlas", "other", "other-2") for ending in ("png", "json")}
    assert files(tmp_path).keys() - before.keys() == outputs

    atlas(tmp_path, "atlas.png", "s0.png", "other.png")
    assert read_json(tmp_path / "atlas.json")[0].keys() == {"s0.png", "other.png"}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("a b -o out.png", ['a/x.png and b/x.png would both be the frame "x.png"']),
        ("twins --data libgdx -o out.png", ["twins/x.png", "twins/x.tiff", "rename one"]),
        ("colon --data libgdx -o out.png", ["colon/a:b.png", "a colon"]),
        ("a --max-size 16 -o out.png", ["a/x.png", "20 x 10", "16 x 16", "--max-size 20"]),
        ("a --max-size 21 --extrude 1 -o out.png", ["22 x 12 pixels when extruded"]),
        ("a --max-size 31 --power-of-two -o out.png", ["16 x 16", "--max-size 32"]),
        ("a --max-size 0 -o out.png", ["--max-size is 0"]),
        ("a --padding 4000000000 -o out.png", ["--padding is 4000000000"]),
        ("a --padding -1 -o out.png", ["whole number of pixels"]),
        ("a broken -o out.png", ["2 problems", "broken/cut.png", "broken/text.png"]),
        ("a empty -o out.png", ["empty: this folder has no sprites"]),
        ("a nowhere -o out.png", ["nowhere", "check the path"]),
        ("a -o out.jpg", ["out.jpg", "atlas.png"]),
        ("a -o nowhere/out.png", ["no folder nowhere"]),
        ("a -o a/x.png", ["a/x.png", "would replace this sprite"]),
        ("a colon --max-size 20x10 -o own.png", ["own-2.png", "page 2 would replace"]),
        ("a colon --max-size 20x10 -o out.png", ["out-2.json", "a folder"]),
    ],
)
def test_bad_input_is_named_and_changes_no_file(tmp_path, arguments, words):
    chance = random.Random(0)
    names = ["a/x.png", "b/x.png", "twins/x.png", "twins/x.tiff", "colon/a:b.png", "broken/cut.png", "own-2.png"]
    save_all(tmp_path, {name: noise(chance, (20, 10)) for name in [*names, "out.png"]})
    (tmp_path / "broken/cut.png").write_bytes((tmp_path / "a/x.png").read_bytes()[:300])
    (tmp_path / "broken/text.png").write_text("no picture")
    (tmp_path / "empty").mkdir()
    (tmp_path / "out-2.json").mkdir()
    before = files(tmp_path), files(tmp_path / "a")
    message = run("atlas", *arguments.split(), cwd=tmp_path, status=2).stderr
    assert [word for word in words if word not in message] == [], message
    assert (files(tmp_path), files(tmp_path / "a")) == before


def test_the_data_file_of_an_earlier_run_in_another_format_is_named(tmp_path):
    make_sprites(tmp_path / "in", seed=1)
    assert "earlier run" not in run("atlas", "in", "-o", "a.png", "--effort", 1, cwd=tmp_path).stderr
    warnings = run("atlas", "in", "-o", "a.png", "--effort", 1, "--data", "libgdx", cwd=tmp_path).stderr
    assert "a.json is of an earlier run" in warnings
