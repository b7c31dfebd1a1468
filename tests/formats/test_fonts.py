"""Names in scripts that the built-in font lacks."""

import numpy as np
import pytest
from PIL import Image
from prints import output
from support import run

NAMES = "侧板", "ชั้นวาง", "दरवाज़ा"


def pack(folder, name, *endings, status=0):
    (folder / "list.csv").write_text(f"Name,Width,Height\n{name},560,300\n")
    outputs = [f"--output=out.{ending}" for ending in endings]
    return run("pack", "list.csv", "--width", "600mm", *outputs, cwd=folder, status=status).stderr


@pytest.mark.parametrize("name", NAMES)
def test_an_installed_font_draws_the_name(tmp_path, name):
    endings = "pdf", "labels.pdf", "plot.pdf"
    pack(tmp_path, name, "png", *endings)
    for ending in endings:
        assert name in output("pdftotext", tmp_path / f"out.{ending}", "-").decode()
        fonts = output("pdffonts", tmp_path / f"out.{ending}").decode().splitlines()[2:]
        assert any("DejaVu" not in font for font in fonts)
    drawn = np.asarray(Image.open(tmp_path / "out.png"))
    pack(tmp_path, name[::-1], "png")
    assert not np.array_equal(drawn, Image.open(tmp_path / "out.png")), "boxes look the same in any order"


def test_a_letter_without_a_font_is_refused_before_the_search(tmp_path):
    assert "no installed font has the letter U+10FFFD" in pack(tmp_path, "a\U0010fffd", "csv", "labels.pdf", status=2)
    assert not (tmp_path / "out.csv").exists()
    pack(tmp_path, "a\U0010fffd", "svg")
