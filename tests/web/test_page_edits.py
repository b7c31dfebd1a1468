"""Changing a layout by hand: moving, turning and pinning pieces, and defects."""

import json
import re

import stripfit
from actions import (
    CELLS,
    DEFECT,
    FIRST_COLOUR,
    button,
    cell,
    download,
    open_file,
    pack,
    pack_doors,
    pack_job,
    paste,
    pixels_of,
    places,
    saved_job,
    setting,
    shown_layout,
    visit,
    where,
)
from playwright.sync_api import expect

#: The board lies in the corner, with the tag beside it and room above that.
JOB = {
    "unit": "mm",
    "width": 1000,
    "spacing": 2.5,
    "rotate": True,
    "keep": [{"id": "board", "x": 0, "y": 0}],
    "items": [{"id": "board", "width": 600, "height": 800}, {"id": "tag", "width": 200, "height": 100}],
}


def start(page):
    """Returns the tag as it is packed, and the way from lengths to the screen."""
    pack_job(page, {**JOB, "keep": [*JOB["keep"], {"id": "tag", "x": 602.5, "y": 0}]})
    button(page, "Unpin all").click()
    expect(page.locator("#status")).to_contain_text("Changed by hand")
    rows, columns = where(page, FIRST_COLOUR)
    box, scale = page.locator("#canvas").bounding_box(), (rows.max() - rows.min() + 2) / 800
    return lambda x, y: (float(box["x"] + columns.min() - 1 + x * scale), float(box["y"] + rows.max() + 1 - y * scale))


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)


def test_a_dragged_piece_snaps_is_pinned_and_stays_when_the_job_is_packed_again(page):
    at = start(page)
    drag(page, at(700, 50), at(705, 745))
    expect(page.locator("#piece-verdict")).to_have_text("There is room here.")
    page.mouse.up()
    expect(page.locator("#kept")).to_contain_text("1 piece pinned")
    cell(page, "Copies", 2).fill("3")
    pack(page)
    layout = shown_layout(page)
    assert (places(layout, kept=True), len(layout["placements"])) == ([("tag", 602.5, 700)], 4)
    assert stripfit.verify(download(page, "Save job"), layout).height == layout["height"]


def test_a_piece_makes_way_unless_it_is_pinned_and_undo_takes_the_move_back(page):
    at = start(page)
    before = places(shown_layout(page))
    drag(page, at(700, 50), at(100, 50))
    expect(page.locator("#piece-verdict")).to_have_text("1 piece will make way.")
    page.mouse.up()
    expect(page.locator("#status")).to_contain_text("1 piece found a new place")
    assert places(shown_layout(page), kept=True) == [("tag", 0, 0)]
    button(page, "Undo").click()
    assert places(shown_layout(page)) == before

    page.mouse.click(*at(300, 400))
    button(page, "Pin").click()
    expect(page.locator("#kept")).to_be_visible()
    drag(page, at(700, 50), at(100, 50))
    page.mouse.up()
    expect(page.locator("#piece-verdict")).to_contain_text("pinned piece. So it stays where it was.")
    assert places(shown_layout(page)) == before[1:]


def test_the_keys_select_move_turn_and_unpin_a_piece(page):
    start(page)
    page.locator("#canvas").focus()
    for key in "n", "n", "ArrowRight", "Shift+ArrowUp", "r":
        page.keyboard.press(key)
    expect(page.locator("#piece-name")).to_have_text("tag")
    page.keyboard.press("Enter")
    expect(page.locator("#pin")).to_have_text("Unpin")
    page.keyboard.press("p")
    expect(page.locator("#kept")).to_be_hidden()
    expect(page.locator("#pin")).to_have_text("Pin")
    (tag,) = (piece for piece in shown_layout(page)["placements"] if piece["id"] == "tag")
    assert [tag[key] for key in ("x", "y", "width", "rotated")] == [800, 1, 100, True]


def test_a_drawn_defect_joins_the_job_and_the_piece_on_it_moves(page):
    at = start(page)
    button(page, "Draw a defect").click()
    drag(page, at(650, 20), at(750, 80))
    page.mouse.up()
    expect(page.locator("#status")).to_contain_text("1 piece found a new place")
    (defect,) = stripfit.read(download(page, "Save job")).defects
    assert all(abs(side - near) < 6 for side, near in zip(vars(defect).values(), (650, 20, 100, 60), strict=True))
    assert stripfit.verify(download(page, "Save job"), shown_layout(page)).height == 800
    assert pixels_of(page, DEFECT) > 100


def test_defects_are_typed_avoided_drawn_saved_and_opened(page):
    pack_doors(page)
    assert pixels_of(page, DEFECT) == 0
    expect(page.locator("[name=defects]")).to_be_hidden()
    setting(page, "defects").focus()
    paste(page, "-10, 0, 2000x100\n\n130cm,50cm,1x1cm\n")
    expect(page.locator("#flaws summary")).to_have_text("Defects (2)")
    button(page, "Pack").click()
    expect(page.locator("#height")).to_have_text("935 mm")
    assert pixels_of(page, DEFECT) > 1000
    saved = download(page, "Save job")
    assert stripfit.pack(saved, effort=1).height == 935
    button(page, "Clear").click()
    expect(setting(page, "defects")).to_have_value("")
    open_file(page, saved)
    expect(setting(page, "defects")).to_have_value("-10, 0, 2000x100\n130cm,50cm,1x1cm")


def test_a_cut_roll_shows_the_scrap_that_a_defect_costs(page):
    job = {
        "width": 10,
        "max_length": 10,
        "defects": ["0,10,10x3"],
        "items": [{"width": 9, "height": 10, "quantity": 2}],
    }
    paste(page, json.dumps(job))
    expect(setting(page, "max_length")).to_have_value("10")
    button(page, "Pack").click()
    expect(page.locator("#scrap")).to_have_text("3")
    assert pixels_of(page, DEFECT) == 0


def test_a_row_that_no_longer_suits_its_kept_pieces_is_marked(page):
    pack_doors(page)
    button(page, "Pin all").click()
    expect(page.locator("#kept")).to_be_visible()
    cell(page, "Copies", 1).fill("1")
    button(page, "Pack").click()
    expect(cell(page, "Copies", 1)).to_have_accessible_description(re.compile("one too many"))
    page.locator("h1").click()
    paste(page, CELLS)
    expect(page.get_by_role("dialog")).to_contain_text("The job has 1 row and 3 pinned pieces already")


def test_a_bad_defect_unfolds_its_field_and_marks_no_row(page):
    pack_doors(page)
    for text, words in ("<b>hole</b>", "<b>hole</b>"), ("2000,0,5x5", "outside the roll"):
        setting(page, "defects").fill(text)
        page.locator("#flaws summary").click()
        button(page, "Pack").click()
        expect(page.locator("#flaws .problem")).to_contain_text(words)
        expect(page.locator("[name=defects]")).to_be_focused()
        expect(page.locator("td.problem")).to_have_count(0)


def test_pinned_pieces_stay_while_rows_come_and_go_until_they_are_released(page):
    paste(page, CELLS.replace("Door", "Tag\t50\t50\t1\nDoor"))
    expect(cell(page, "Name", 2)).to_have_value("Door")
    setting(page, "width").fill("500")
    button(page, "Compare another width").click()
    page.keyboard.type("1370")
    pack(page)
    doors = [place for place in places(shown_layout(page)) if place[0] == "Door"]
    button(page, "Pin all").click()
    expect(setting(page, "width")).to_have_value("1370")
    expect(page.locator("#result-notice")).to_contain_text("the other widths are gone")
    for column, text in ("Name", "Banner"), ("Width", "1370"), ("Height", "100"):
        cell(page, column, 3).fill(text)
    button(page, "Remove row 1").click()
    expect(page.locator("#kept")).to_contain_text("3 pieces pinned")
    pack(page)
    expect(page.locator("#status")).to_have_text("Done: no layout is shorter, given the pinned pieces.")
    layout = shown_layout(page)
    assert (places(layout, kept=True), places(layout)) == (doors, [("Banner", 0, 825)])

    saved = download(page, "Save job")
    button(page, "Unpin all").click()
    expect(page.locator("#kept")).to_be_hidden()
    assert "keep" not in saved_job(page)
    button(page, "Undo").click()
    visit(page)
    expect(page.locator("#kept")).to_contain_text("3 pieces pinned")
    button(page, "Clear").click()
    open_file(page, saved)
    pack(page)
    assert places(shown_layout(page), kept=True) == doors
