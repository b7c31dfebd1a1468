"""Pictures that are dropped on the page."""

import io

import pytest
from actions import button, cell, drop, layout_file, pack, pixels_of, setting
from artwork import pdf, picture
from PIL import Image
from playwright.sync_api import expect

TEAL = (0, 128, 128)


def test_pictures_are_seen_in_place_survive_a_reload_and_are_printed(page, tmp_path):
    (tmp_path / "broken.png").write_bytes(b"no picture")
    drop(
        page,
        picture(tmp_path / "logo.png", dpi=(300, 300)),
        pdf(tmp_path / "cards.pdf", "", ""),
        tmp_path / "broken.png",
    )
    expect(page.locator("#count")).to_have_text("3 rows, 3 pieces")
    expect(page.locator("#notice")).to_contain_text("“broken.png” is left out")
    for path in tmp_path.iterdir():
        path.unlink()
    cell(page, "Copies", 1).fill("3")
    setting(page, "width").fill("10in")
    pack(page)
    page.reload()
    expect(page.get_by_label("Format to download")).to_have_value("print.pdf")
    assert any(pixels_of(page, TEAL) > 1000 or page.wait_for_timeout(100) for _ in range(300))
    assert b"/Image" in layout_file(page, "print.pdf")
    printed = Image.open(io.BytesIO(layout_file(page, "print.png"))).convert("RGB")
    counts = {colour: count for count, colour in printed.getcolors(1 << 16)}
    assert (printed.width, counts[TEAL]) == (3000, pytest.approx(3 * 600 * 300, rel=0.01))


def test_a_list_takes_the_pictures_that_are_dropped_with_it(page, tmp_path):
    (tmp_path / "order.csv").write_text("file,width (in),quantity\nart/logo.png,4,2\n")
    drop(page, tmp_path / "order.csv", picture(tmp_path / "logo.png"))
    expect(cell(page, "Height", 1)).to_have_value("2")
    setting(page, "width").fill("8")
    button(page, "Pack").click()
    expect(page.locator("#height")).to_have_text("2 in")
