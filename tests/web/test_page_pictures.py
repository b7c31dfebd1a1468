"""Pictures that are dropped on the page."""

import io
import re
import zipfile

import numpy as np
import pytest
from actions import button, cell, column, download, drop, layout_file, pack, pixels_of, setting, visit, where
from artwork import pdf, picture
from paper import poppler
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
    expect(page.locator("#reading")).to_contain_text("“broken.png” is left out")
    for path in tmp_path.iterdir():
        path.unlink()
    cell(page, "Copies", 1).fill("3")
    setting(page, "width").fill("10in")
    pack(page)
    visit(page)
    expect(page.get_by_label("Format to download")).to_have_value("print.pdf")
    assert any(pixels_of(page, TEAL) > 1000 or page.wait_for_timeout(100) for _ in range(300))
    assert b"/Image" in layout_file(page, "print.pdf")
    printed = Image.open(io.BytesIO(layout_file(page, "print.png"))).convert("RGB")
    counts = {colour: count for count, colour in printed.getcolors(1 << 16)}
    assert (printed.width, counts[TEAL]) == (3000, pytest.approx(3 * 600 * 300, rel=0.01))


def test_a_list_takes_the_pictures_that_are_dropped_with_it(page, tmp_path):
    (tmp_path / "order.csv").write_text("file,width (in),quantity\nart/logo.png,4,2\n")
    drop(page, tmp_path / "order.csv", picture(tmp_path / "logo.png"))
    expect(cell(page, "Width", 1)).to_have_value("4")
    setting(page, "width").fill("8")
    button(page, "Pack").click()
    expect(page.locator("#height")).to_have_text("2 in")


RED = (255, 0, 0)


def red(path, size=(300, 300)):
    path.parent.mkdir(exist_ok=True)
    Image.new("RGB", size, RED).save(path, dpi=(300, 300))
    return path


def count(file, colour):
    colours = Image.open(io.BytesIO(file)).convert("RGB").getcolors(1 << 20)
    return sum(number for number, own in colours if own == colour)


def printed(page):
    """Square inches of teal and of red."""
    file = layout_file(page, "print.png")
    return [round(count(file, colour) / 300**2, 1) for colour in (TEAL, RED)]


def pack_on_roll(page, rows):
    expect(page.locator("#count")).to_contain_text(f"{rows} row")
    setting(page, "width").fill("10in")
    pack(page)


@pytest.mark.parametrize("is_at_once", [False, True])
def test_two_pictures_of_one_name_are_two(page, tmp_path, is_at_once):
    both = picture(tmp_path / "a/logo.png", dpi=(300, 300)), red(tmp_path / "b/logo.png")
    drop(page, *both[: 1 + is_at_once])
    if not is_at_once:
        drop(page, both[1])
        button(page, "Keep both").click()
    pack_on_roll(page, 2)
    assert (printed(page), column(page, "Name")) == ([2, 1], ["logo.png", "logo (2).png", ""])


def test_an_added_list_means_the_picture_that_comes_with_it(page, tmp_path):
    (tmp_path / "order.csv").write_text("file,quantity,order\nart/logo.png,3,A17\n")
    drop(page, picture(tmp_path / "a/logo.png", dpi=(300, 300)))
    drop(page, tmp_path / "order.csv", red(tmp_path / "b/logo.png"))
    button(page, "Add to them").click()
    button(page, "Keep both").click()
    page.get_by_label("“order” holds").select_option("Name")
    expect(cell(page, "Name", 2)).to_have_value("A17")
    pack_on_roll(page, 2)
    assert printed(page) == [2, 3]


def test_one_picture_does_not_stand_for_two_of_a_list(page, tmp_path):
    (tmp_path / "order.csv").write_text("file,quantity\na/logo.png,1\nb/logo.png,1\n")
    drop(page, tmp_path / "order.csv", picture(tmp_path / "logo.png"))
    expect(page.locator("#reading")).to_contain_text("Passed over: logo.png")
    setting(page, "width").fill("10in")
    button(page, "Pack").click()
    expect(page.locator("td.problem")).to_contain_text(["drop its file on its row"] * 2)
    drop(page, picture(tmp_path / "a/logo.png", dpi=(300, 300)), on="#rows tr >> nth=0")
    drop(page, red(tmp_path / "b/logo.png"))
    expect(page.locator("td.problem")).to_have_count(0)
    pack_on_roll(page, 2)
    assert printed(page) == [2, 1]


def test_each_tab_prints_its_own_picture(page, address, tmp_path):
    second = visit(page.context.new_page(), address)
    for tab, path in (page, picture(tmp_path / "a/logo.png", dpi=(300, 300))), (second, red(tmp_path / "b/logo.png")):
        drop(tab, path)
        pack_on_roll(tab, 1)
    assert [printed(visit(tab)) for tab in (page, second)] == [[2, 0], [0, 1]]


def test_an_old_layout_keeps_the_picture_that_was_replaced(page, tmp_path):
    drop(page, picture(tmp_path / "a/logo.png", dpi=(300, 300)))
    pack_on_roll(page, 1)
    drop(page, red(tmp_path / "b/logo.png"))
    button(page, "Replace it").click()
    expect(page.locator("#outdated")).to_be_visible()
    button(page, "Undo").click()
    assert printed(page) == [2, 0]
    button(page, "Redo").click()
    visit(page).get_by_label("Format to download").select_option("print.png")
    button(page, "Download").click()
    assert count(download(page, "Download the old layout").read_bytes(), TEAL) == 600 * 300
    pack(page)
    assert printed(page) == [0, 1]


def test_a_page_that_a_replaced_pdf_has_gained_gets_a_row(page, tmp_path):
    drop(page, pdf(tmp_path / "cards.pdf", "", ""))
    expect(page.locator("#count")).to_contain_text("2 rows")
    cell(page, "Copies", 1).fill("5")
    drop(page, pdf(tmp_path / "cards.pdf", "", "", ""))
    button(page, "Replace it").click()
    expect(page.locator("#count")).to_have_text("3 rows, 7 pieces")


def test_a_side_that_a_list_leaves_open_follows_the_trimming(page, tmp_path):
    logo = Image.new("RGBA", (600, 600))
    logo.paste(TEAL, (0, 0, 600, 150))
    logo.save(tmp_path / "logo.png")
    (tmp_path / "order.csv").write_text("file,width (in),height (in)\nlogo.png,4,\n")
    drop(page, tmp_path / "order.csv")
    expect(cell(page, "Width", 1)).to_have_value("4")
    drop(page, tmp_path / "logo.png")
    expect(page.locator("#notice")).to_have_text(re.compile("1 picture went to rows that were there"))
    setting(page, "trim").check()
    pack_on_roll(page, 1)
    expect(page.locator("#height")).to_have_text("1 in")


def test_all_sheets_come_as_one_archive(page, tmp_path):
    drop(page, red(tmp_path / "logo.png"))
    expect(cell(page, "Copies", 1)).to_have_value("1")
    cell(page, "Copies", 1).fill("14")
    page.get_by_label("Job name").fill("a/b")
    for name in "width", "max_length":
        setting(page, name).fill("1.5in")
    pack(page)
    archive = zipfile.ZipFile(io.BytesIO(layout_file(page, "print.png")))
    assert archive.namelist() == [f"a_b-{number:02}.print.png" for number in range(1, 15)]
    assert {count(archive.read(name), RED) for name in archive.namelist()} == {300 * 300}


def test_print_has_the_pictures_as_the_report_does(page, tmp_path):
    halves = Image.new("RGB", (2400, 600), TEAL)
    halves.paste(RED, (0, 0, 600, 600))
    halves.save(tmp_path / "logo.png", dpi=(300, 300))
    drop(page, tmp_path / "logo.png")
    setting(page, "width").fill("3in")
    setting(page, "rotation").select_option("rotate")
    expect(page.locator("#count")).to_contain_text("1 row")
    pack(page)
    page.evaluate("() => void (window.print = () => (window.isPrinted = true))")
    button(page, "Print").click()
    page.wait_for_function("() => window.isPrinted")
    for file in page.pdf(prefer_css_page_size=True), layout_file(page, "pdf"):
        sheet = np.asarray(Image.open(io.BytesIO(poppler(file, "pdftoppm", "-png", "-r", "30", "-f", "2", "-"))), int)
        teal, reds = (np.nonzero((abs(sheet - colour) < 30).all(axis=2))[0] for colour in (TEAL, RED))
        assert (len(teal) > 2000, np.median(reds) > np.median(teal)) == (True, True)


def test_inches_of_pictures_are_shown_as_marks_on_a_tape(page, tmp_path):
    drop(page, picture(tmp_path / "banner.png", (800, 5425), dpi=(300, 300)))
    pack_on_roll(page, 1)
    expect(page.locator("#height")).to_have_text("≈18 1/16 in")
    assert any(pixels_of(page, TEAL) or page.wait_for_timeout(100) for _ in range(300))
    rows, columns = where(page, TEAL)
    page.locator("#canvas").hover(position={"x": int(columns[0]) + 3, "y": int(rows[0]) + 3})
    expect(page.locator("#pointed")).to_contain_text("≈2 11/16 × ≈18 1/16")
