"""Getting a list onto the page, and editing it there."""

import re

from actions import CELLS, button, cell, drop, layout_file, pack, paste, saved_job, setting, type_in, workbook
from playwright.sync_api import expect


def test_a_bad_row_shows_its_error_and_can_be_mended_by_keyboard(page):
    cell(page, "Name", 1).focus()
    for key in "a", "Tab", "9", "Tab", "1", "0":
        page.keyboard.press(key)
    # The second row stays blank, so the third is the job's second item.
    cell(page, "Name", 2).fill("gone")
    cell(page, "Width", 3).fill("12O")
    cell(page, "Height", 3).fill("5")
    cell(page, "Name", 2).fill("")
    page.keyboard.press("Control+Enter")
    expect(setting(page, "width")).to_be_focused()
    page.keyboard.type("100\n")
    expect(cell(page, "Width", 3)).to_have_accessible_description(re.compile("12O"))
    expect(page.locator("td.problem")).to_have_count(1)
    expect(cell(page, "Width", 3)).to_be_focused()
    cell(page, "Width", 3).fill("12")
    page.keyboard.press("Control+Enter")
    expect(page.locator("#height")).to_have_text("10")
    expect(page.locator("td.problem")).to_have_count(0)


def test_a_bad_pasted_line_is_shown_and_can_be_mended(page):
    paste(page, "Door 600 x 400\nShelf 250 x 12oo\n")
    expect(page.get_by_role("dialog")).to_contain_text("Line 2")
    page.get_by_role("button", name="Shelf").click()
    page.keyboard.insert_text("Shelf 250 x 1200")
    button(page, "Read again").click()
    expect(cell(page, "Height", 2)).to_have_value("1200")


def test_cells_are_pasted_over_others_and_a_list_is_added_in_the_blank_row(page):
    button(page, "Load example").click()
    cell(page, "Height", 2).focus()
    paste(page, "30\t5\n40\t7\n")
    expect(cell(page, "Copies", 3)).to_have_value("7")
    expect(cell(page, "Name", 3)).to_have_value("Door")
    cell(page, "Name", 10).focus()
    paste(page, CELLS)
    expect(page.locator("#count")).to_have_text("10 rows, 41 pieces")
    cell(page, "Width", 11).focus()
    paste(page, "412,5\n30 cm\n")
    expect(cell(page, "Width", 12)).to_have_value("30 cm")
    expect(cell(page, "Width", 11)).to_be_focused()


def test_tab_across_a_row_and_then_enter_starts_the_next_row(page):
    cell(page, "Name", 1).focus()
    type_in(page, "Door\t600\t400\t3\nShelf\t250\t900\t2\n")
    expect(cell(page, "Name", 3)).to_be_focused()
    items = saved_job(page)["items"]
    assert [list(item.values()) for item in items] == [["Door", "600", "400", 3], ["Shelf", "250", "900", 2]]


def test_undo_and_redo_cover_typing_settings_and_a_removed_row(page):
    paste(page, CELLS)
    expect(cell(page, "Name", 1)).to_have_value("Door")
    cell(page, "Name", 1).fill("Gate")
    setting(page, "spacing").fill("5")
    button(page, "Remove row 1").click()
    states = [("Door", ""), ("Gate", ""), ("Gate", "5"), ("", "5")]
    for key, expected in ("Control+z", states[2::-1]), ("Control+Shift+z", states[1:]):
        for name, spacing in expected:
            page.keyboard.press(key)
            expect(cell(page, "Name", 1)).to_have_value(name)
            expect(setting(page, "spacing")).to_have_value(spacing)
    expect(button(page, "Redo")).to_be_disabled()


def test_a_doubtful_column_is_refused_and_mended_by_a_choice(page):
    paste(page, "Name\tWidth\tHeight\tWanted\tOrder\nDoor\t600\t400\t40\tA-17\nShelf\t250\t900\t2\tB-2\n")
    expect(page.get_by_text("may hold the quantities")).to_be_visible()
    expect(page.get_by_label("“Height” holds")).to_have_value("height")
    page.get_by_label("“Wanted” holds").select_option("Copies")
    expect(page.locator("#count")).to_have_text("2 rows, 42 pieces")
    setting(page, "width").fill("1370")
    setting(page, "time").fill("0")
    pack(page)
    assert layout_file(page, "csv").count(b",A-17") == 40


def test_worksheets_and_materials_are_choices_to_click(page, tmp_path):
    titles = "Name", "Width", "Height", "Material"
    kitchen = [titles, ("Door", 600, 400, "oak"), ("Back", 500, 300, "MDF")]
    drop(page, workbook(tmp_path / "house.xlsx", Bath=[titles, ("Lid", 60, 40, "ash")], Kitchen=kitchen))
    page.get_by_role("group", name="Worksheet").get_by_role("button", name="Kitchen").click()
    expect(page.locator("#count")).to_have_text("2 rows, 2 pieces")
    button(page, "MDF").click()
    expect(cell(page, "Name", 1)).to_have_value("Back")
    button(page, "All").click()
    expect(cell(page, "Material", 1)).to_have_value("oak")


def test_rows_in_doubt_are_left_out_by_a_click(page):
    paste(page, "Name\tWidth\tHeight\tQty\nDoor\t600\t400\t2\nTotal\t500\t500\t1\n")
    button(page, "Rows 2").click()
    expect(page.locator("#count")).to_have_text("1 row, 2 pieces")


def test_a_dropped_workbook_is_converted_to_the_unit_of_the_page(page, tmp_path):
    button(page, "Load example").click()
    drop(page, workbook(tmp_path / "list.xlsx", List=[("Breite (cm)", "Höhe (cm)"), (60, 41.25)]))
    button(page, "Replace them").click()
    expect(cell(page, "Height", 1)).to_have_value("412.5")
    button(page, "Undo").click()
    expect(cell(page, "Name", 1)).to_have_value("Window left")


def test_extra_columns_can_be_edited_and_later_rows_are_read_like_the_first(page):
    paste(page, "Order No\tName\tWidth\tHeight\tQty\n00451\tFascia\t2400\t450\t1\n00452\tSign\t300\t420\t2\n")
    cell(page, "Name", 3).focus()
    paste(page, "00455\tOpen\t400\t250\t2\n")
    expect(cell(page, "Height", 3)).to_have_value("250")
    cell(page, "Name", 2).focus()
    paste(page, "Menu\t500\t700\t1\n")
    expect(cell(page, "Height", 2)).to_have_value("700")
    button(page, "Edges and labels, row 1").click()
    page.get_by_label("Order No", exact=True).fill("00450")
    page.keyboard.press("Enter")
    items = saved_job(page)["items"]
    assert [item.get("extra") for item in items] == [{"Order No": "00450"}, None, {"Order No": "00455"}]
