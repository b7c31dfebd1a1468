"""Folders and lists of pictures, and the layouts that name them."""

import base64
import csv
import json
import shutil

import openpyxl
from artwork import pack, pdf, picture, refusal, svg
from PIL import Image
from support import run


def bordered(path):
    """4 by 2 inches, of which 1 by 1.5 show."""
    image = Image.new("RGBA", (1200, 600))
    image.paste("red", (90, 30, 390, 480))
    image.save(path, dpi=(300, 300))


def test_a_folder_is_read_in_natural_order_and_other_files_are_named(tmp_path):
    names = ["a.png", "a 2.png", "a 10.png", "B.png", "sub/c.png"]
    for name in [*reversed(names), ".hidden.png", "._a.png", "__MACOSX/a.png", "B.gif"]:
        picture(tmp_path / name, dpi=(300, 300))
    for name in "Thumbs.db", "notes.txt":
        (tmp_path / name).write_text("x")
    sizes, warnings = pack(tmp_path)
    assert list(sizes) == names
    assert warnings == "warning: passed over as no PNG, JPEG, WebP, TIFF, SVG or PDF: B.gif, notes.txt\n"
    assert list(pack("B.png", "sub", cwd=tmp_path)[0]) == ["B.png", "sub/c.png"]
    assert list(pack(tmp_path / "sub/c.png", pdf(tmp_path / "e.pdf", "", ""))[0]) == [
        "sub/c.png",
        "e.pdf page 1",
        "e.pdf page 2",
    ]
    assert "notes.txt: this is no picture" in refusal("B.png", "notes.txt", cwd=tmp_path)
    picture(tmp_path / "d.gif")
    assert "d.gif: this is no PNG" in refusal(tmp_path)


def test_earlier_outputs_do_not_come_back_and_no_picture_is_overwritten(tmp_path):
    before = picture(tmp_path / "a.png", dpi=(300, 300)).read_bytes()
    outputs = ["x.cut.svg", "x.labels.pdf", "x.pdf", "x.plot.pdf", "x.png", "x.print.pdf", "x.print.png", "x.svg"]
    pack(".", "--dpi", 20, *(f"-o{name}" for name in outputs), cwd=tmp_path)
    for paths in ["."], ["a.png", *outputs]:
        sizes, warnings = pack(*paths, cwd=tmp_path)
        assert (list(sizes), warnings) == (
            ["a.png"],
            f"warning: passed over as written by stripfit: {', '.join(outputs)}\n",
        )
    assert "is not overwritten" in refusal(".", "-o", "a.png", cwd=tmp_path)
    assert (tmp_path / "a.png").read_bytes() == before


def test_bench_takes_no_pictures_from_a_folder(tmp_path):
    picture(tmp_path / "a.png")
    assert "no job was found" in run("bench", tmp_path, "--width", "22in", status=2).stderr


def test_a_listed_size_is_that_of_the_trimmed_piece(tmp_path):
    bordered(tmp_path / "a.png")
    svg(tmp_path / "b.svg", 'width="4in" height="4in" viewBox="0 0 4 4"', '<circle cx="1.7" cy="2" r="1.25"/>')
    rows = "own,a.png,,\nside,a.png,2,\nboth,a.png,1,1.5\ncanvas,a.png,8,4\nvector,b.svg,,\n"
    (tmp_path / "list.csv").write_text(f"id,file,width,height\n{rows}")
    sizes, warnings = pack(tmp_path / "list.csv", "--trim")
    assert sizes == {"own": (1, 1.5), "side": (2, 3), "both": (1, 1.5), "canvas": (2, 3), "vector": (2.5, 2.5)}
    assert warnings.count("warning") == 1
    assert "before trimming" in warnings


def test_a_saved_job_keeps_its_scale_when_it_is_trimmed(tmp_path):
    svg(tmp_path / "a.svg", 'width="4in" height="4in" viewBox="0 0 4 4"', '<rect x="1" y="1" width="2" height="2"/>')
    pack("a.svg", "-o", "whole.json", cwd=tmp_path)
    assert pack("whole.json", "--trim", "-o", "trimmed.json", cwd=tmp_path) == ({"a.svg": (2, 2)}, "")
    assert pack("trimmed.json", cwd=tmp_path) == ({"a.svg": (2, 2)}, "")


def test_no_picture_is_stretched(tmp_path):
    picture(tmp_path / "a.png")
    (tmp_path / "list.csv").write_text("file,width,height\na.png,2,1.005\na.png,3,1\na.png,1,2\n")
    wide, tall = refusal(tmp_path / "list.csv").splitlines()[1:]
    assert "line 3" in wide
    assert "would stretch its picture 50 % too wide; give only one side" in wide
    assert "300 % too tall, and its sides look swapped" in tall

    job = {"format": "stripfit-job/2", "unit": "in", "items": [{"file": "a.png", "width": 3, "height": 1}]}
    (tmp_path / "saved.json").write_text(json.dumps(job))
    assert pack(tmp_path / "saved.json")[0] == {"a.png": (3, 1)}
    assert "50 % too wide" in refusal("saved.json", "-o", "a.print.pdf", "-o", "a.csv", cwd=tmp_path)
    assert not (tmp_path / "a.csv").exists()


def test_coarse_pixels_are_told(tmp_path):
    picture(tmp_path / "d.png")
    (tmp_path / "list.csv").write_text("file,width\nd.png,6\n")
    assert pack(tmp_path / "list.csv")[1].startswith("warning: d.png (100 dpi) has less than 150 dpi")
    assert "at 72 dpi" in refusal(picture(tmp_path / "photo.jpg", (2000, 10), dpi=(72, 72)))


def test_coarse_pixels_within_a_drawing_are_told(tmp_path):
    photo = base64.b64encode(picture(tmp_path / "photo.png", (200, 100)).read_bytes()).decode()
    for name, width in [("large", 400), ("fine", 130), ("tiny", 20)]:
        image = f'<image width="{width}" height="{width / 2}" xlink:href="data:image/png;base64,{photo}"/>'
        svg(tmp_path / f"{name}.svg", 'width="4in" height="2in" viewBox="0 0 400 200"', image)
    picture(tmp_path / "scan.pdf", (200, 100), resolution=40)
    picture(tmp_path / "sharp.pdf", (200, 100), resolution=200)
    (tmp_path / "photo.png").unlink()
    [warning] = pack(tmp_path)[1].splitlines()
    assert warning.endswith("They are large.svg (50 dpi), scan.pdf (40 dpi)")


def test_the_summary_counts_the_pictures_that_dpi_has_sized(tmp_path):
    picture(tmp_path / "bare.png")
    picture(tmp_path / "stated.png", dpi=(300, 300))
    summary = run("pack", tmp_path, "--width", "22in", "--dpi", 150, "--effort", 0).stdout
    assert "1 picture without a resolution sized at 150 dpi" in summary


def test_the_resolution_of_the_print_changes_no_size(tmp_path):
    picture(tmp_path / "a.png")
    told = refusal("a.png", "--dpi", 150, "-o", "a.print.png", cwd=tmp_path)
    assert "give --print-dpi 150 in its place" in told
    assert pack("a.png", "--print-dpi", 50, "-o", "a.print.png", "-o", "a.json", cwd=tmp_path)[0] == {"a.png": (2, 1)}
    run("render", "a.json", "-o", "b.print.png", cwd=tmp_path)
    pack("a.png", "--dpi", 150, "--print-dpi", 10, "-o", "c.print.png", cwd=tmp_path)
    assert [Image.open(tmp_path / f"{name}.print.png").size for name in "abc"] == [(1100, 50), (1100, 50), (220, 20)]


def test_with_a_bleed_the_cutter_gets_outlines_in_place_of_guillotine_cuts(tmp_path):
    svg(tmp_path / "a.svg", 'width="50mm" height="30mm"')
    run("pack", "a.svg", "--stock", "140x100mm", "--bleed", 3, "--guillotine", "-o", "a.cut.svg", cwd=tmp_path)
    outlines = (tmp_path / "a.cut.svg").read_text()
    assert '<rect x="3" y="67" width="50" height="30"/>' in outlines
    assert "<line" not in outlines


def test_a_workbook_names_pictures_and_pages(tmp_path):
    pdf(tmp_path / "cards.pdf", "", "/Rotate 90")
    book = openpyxl.Workbook()
    for row in ["Artwork", "Page", "Qty"], ["cards.pdf", 2, 3], ["cards.pdf", 1, 1]:
        book.active.append(row)
    book.save(tmp_path / "order.xlsx")
    assert pack(tmp_path / "order.xlsx") == ({"cards.pdf page 2": (2, 4), "cards.pdf page 1": (4, 2)}, "")


def test_a_saved_layout_finds_its_pictures_after_a_move(tmp_path):
    first, moved = tmp_path / "first", tmp_path / "moved"
    picture(first / "art/ä.png", dpi=(300, 300))
    (first / "out").mkdir()
    pack("art", "--dpi", 20, *(f"-oout/a.{ending}" for ending in ("json", "csv", "xlsx", "print.png")), cwd=first)
    first.rename(moved)
    layout = moved / "out/a.json"
    assert json.loads(layout.read_text())["job"]["items"][0]["file"] == "../art/ä.png"
    assert next(csv.DictReader((moved / "out/a.csv").read_text("utf-8-sig").splitlines()))["file"] == "../art/ä.png"
    assert dict(zip(*openpyxl.load_workbook(moved / "out/a.xlsx").active.values, strict=True))["file"] == "../art/ä.png"

    assert run("render", layout, "-o", "b.print.png", "-o", "b.json", cwd=tmp_path).stderr == ""
    assert (tmp_path / "b.print.png").read_bytes() == (moved / "out/a.print.png").read_bytes()
    assert json.loads((tmp_path / "b.json").read_text())["job"]["items"][0]["file"] == "moved/art/ä.png"
    run("verify", moved / "art", layout, "--width", "22in")
    picture(moved / "art/new.png", dpi=(300, 300))
    assert list(pack(moved / "art", "--keep", layout)[0]) == ["new.png", "ä.png"]

    picture(moved / "art/ä.png", (300, 300))
    for name in "c.print.pdf", "c.print.png":
        told = run("render", layout, "-o", name, "-o", "c.csv", cwd=tmp_path, status=2).stderr
        assert "ä.png: the piece would stretch its picture 100 % too wide; put back" in told
    assert [path.name for path in tmp_path.glob("c.*")] == ["c.csv"]
    shutil.rmtree(moved / "art")
    assert "ä.png: cannot read" in run("render", layout, "-o", tmp_path / "d.print.pdf", status=2).stderr
    run("render", layout, "-o", tmp_path / "d.dxf", "-o", tmp_path / "d.pdf")
    run("verify", layout)
