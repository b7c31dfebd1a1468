"""The report, as a person at the saw needs it."""

import io
import itertools
import re

import numpy as np
import pytest
import stripfit
from paper import page_texts, page_words, poppler
from PIL import Image
from support import ROOT

SOLVER_WORDS = ["bound", "optim", "certificate", "relaxation", "FQW"]


def cabinet():
    lists = ROOT / "examples"
    return stripfit.pack(
        lists / "cabinet.csv", stock=lists / "boards.csv", guillotine=True, kerf=3, margin=10, effort=20
    )


def shop_front():
    return stripfit.pack(
        ROOT / "examples/shop-front.csv", [500, 1370, 1600], unit="mm", price="€8/m2", spacing=5, rotate=True, effort=20
    )


def long_roll():
    return stripfit.pack([(900, 1000, 60, "banner")], 1000, unit="mm")


def many_parts():
    items = [(40 + 7 * (n % 31), 50 + 11 * (n % 23), 1, f"Drawer front of the unit {n}") for n in range(90)]
    return stripfit.pack(items, stock=(48 * 25, 96 * 25), unit="mm", guillotine=True, kerf=3, effort=5)


def test_forty_equal_sheets_take_one_page_that_their_drawing_fills():
    layout = stripfit.pack([(600, 800, 240, "Door")], stock=["1220x2440@€50"], unit="mm", kerf=3, guillotine=True)
    pdf = layout.render("pdf")
    front, pattern = page_texts(pdf)
    assert re.search(r"40 +1220 × 2440 mm +€50.00 +€2000.00", front)
    assert re.search(r"1 +Door +600 × 800 mm +240", front)
    assert ("cut 40 of these" in pattern, pattern.count("Door")) == (True, 7)
    page = np.asarray(Image.open(io.BytesIO(poppler(pdf, "pdftoppm", "-png", "-r", "25.4", "-f", "2", "-"))), float)
    rows, columns = np.nonzero(np.ptp(page, axis=2) > 20)
    assert (np.ptp(columns) > 105, np.ptp(rows) > 210) == (True, True)


def test_each_piece_is_listed_on_the_page_of_its_sheet_with_its_number_and_its_place():
    items = [(300 + 41.5 * index, 520 - 37 * index, 1, f"part{index}") for index in range(12)]
    layout = stripfit.pack(items, 1000, unit="mm", spacing=5, max_length=1400, effort=10)
    _, *sheets = page_texts(layout.render("pdf"))
    assert len(sheets) == len(layout.sheets) > 1
    for piece in layout.placements:
        assert re.search(rf"{piece.item + 1} +{piece.id} +{piece.width} × {piece.height} +1", sheets[piece.sheet])
        assert f"({piece.x}, {piece.y})" in sheets[piece.sheet]


def test_a_piece_that_is_split_between_columns_is_named_in_each():
    layout = stripfit.pack([(900, 15_000, 1, "banner")], 1000, unit="mm")
    words = [word.text for _, words in page_words(layout.render("pdf"))[1:] for word in words]
    stretches = re.findall(r"· (\d+) of \d+", " ".join(words))
    assert words.count("banner") == len(stretches) + 1 > 2


def test_the_widths_are_compared_in_a_saved_layout_too():
    layout = shop_front()
    for each in layout, stripfit.read_layout(layout.render("json")):
        front = page_texts(each.render("pdf"))[0]
        assert re.search(rf"{layout.width} mm +€\S+ per m +{layout.height} mm .* €{layout.cost:.2f} +chosen", front)
        assert re.search(r"500 mm .* does not suit the pieces", front)


@pytest.mark.parametrize("make", [cabinet, shop_front, long_roll, many_parts])
def test_no_word_is_the_solvers_or_cut_short_or_off_the_paper_or_under_another(make):
    for (width, height), words in page_words(make().render("pdf")):
        assert [word for word in words if any(term in word.text for term in [*SOLVER_WORDS, "…"])] == []
        assert all(5 < word.left < word.right < width - 5 and 5 < word.top < height - 5 for word in words)
        for first, second in itertools.combinations(words, 2):
            across = min(first.right, second.right) - max(first.left, second.left)
            down = min(first.bottom, second.bottom) - max(first.top, second.top)
            assert min(across, down) < 0.6, (first, second)


def test_only_what_is_not_at_hand_is_bought():
    stock = ["1000x1000@40", "1000x1000:2@30", "600x1000:1@0"]
    layout = stripfit.pack([(900, 900, 5), (500, 900, 1)], stock=stock, unit="mm", kerf=3)
    to_buy, at_hand = re.split("What to buy|From the stock at hand|Patterns", page_texts(layout.render("pdf"))[0])[1:3]
    assert re.findall(r"(\d+) +(\d+) × 1000 mm.* ([\d.]+)\n", to_buy) == [("3", "1000", "120.00")]
    assert re.findall(r"(\d+) +(\d+) × 1000 mm", at_hand) == [("2", "1000"), ("1", "600")]


def test_a_sheet_with_defects_that_is_not_used_is_mentioned():
    flawed = {"width": 1000, "height": 1000, "quantity": 1, "price": 40, "defects": ["400,400,50x50"]}
    layout = stripfit.pack([(900, 900)], stock=[flawed, "1000x1000@40"], kerf=3)
    assert "Set aside: 1 sheet with defects" in page_texts(layout.render("pdf"))[0]


def test_inches_that_come_from_pictures_are_shown_as_marks_on_a_tape(tmp_path):
    for name, size in ("a", (800, 5425)), ("b", (600, 1350)):
        Image.new("RGB", size, "teal").save(tmp_path / f"{name}.png", dpi=(300, 300))
    layout = stripfit.pack(tmp_path, "22in")
    report = " ".join(page_texts(layout.render("pdf")))
    assert all(words in report for words in ["≈18 1/16 in", "≈2 11/16 × ≈18 1/16 in", "2 × 4 1/2 in"])
    assert not re.search(r"\d\.\d{4}", report)


@pytest.mark.filterwarnings("ignore:.*rounded up")
def test_inches_from_another_unit_are_shown_finely_enough_for_a_saw():
    layout = stripfit.pack([("500 mm", "10.123 in")], stock="48x96in", unit="in", kerf="1/8")
    assert "≈19 11/16 × 10.123 in" in page_texts(layout.render("pdf"))[0]
    layout = stripfit.pack([("501 mm", "10 in")], stock="48x96in", unit="in", kerf="1/8")
    assert "≈19 23/32 × 10 in" in page_texts(layout.render("pdf"))[0]
