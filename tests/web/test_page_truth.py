"""What the page shows is so, and is said in its own words."""

import json
import re

import pytest
import stripfit
from actions import (
    CELLS,
    FIRST_COLOUR,
    button,
    cell,
    choose_sheets,
    download,
    pack,
    pack_doors,
    pack_job,
    paste,
    places,
    setting,
    shown_layout,
    type_in,
    where,
)
from playwright.sync_api import expect

#: Where d reaches above y = 200, the four pieces of oak lock each other.
PINWHEEL = {
    "unit": "mm",
    "guillotine": True,
    "stock": [
        {"width": 300, "height": 300, "price": 40, "material": "oak"},
        {"width": 500, "height": 500, "price": 20, "material": "MDF"},
    ],
    "items": [
        {"id": "a", "width": 200, "height": 100, "material": "oak"},
        {"id": "b", "width": 100, "height": 200, "material": "oak"},
        {"id": "c", "width": 200, "height": 100, "material": "oak"},
        {"id": "d", "width": 100, "height": 100, "material": "oak"},
        {"id": "back", "width": 200, "height": 200, "quantity": 3, "material": "MDF"},
    ],
    "keep": {
        "sheet_stock": [0],
        "placements": [
            {"id": "a", "sheet": 0, "x": 0, "y": 0},
            {"id": "b", "sheet": 0, "x": 200, "y": 0},
            {"id": "c", "sheet": 0, "x": 100, "y": 200},
        ],
    },
}


def select(page, name):
    page.locator("#canvas").focus()
    for _ in range(9):
        page.keyboard.press("n")
        if page.locator("#piece-name").inner_text() == name:
            return
    raise AssertionError(name)


def type_place(page, **fields):
    for name, text in fields.items():
        page.locator(f"#piece-{name}").fill(str(text))


def test_an_edit_ends_the_search_and_its_layout_is_marked_as_old(page):
    paste(page, json.dumps(stripfit.generate("roll", 300).to_dict()))
    expect(page.locator("#reading")).to_contain_text("Read")
    setting(page, "time").fill("600")
    button(page, "Pack").click()
    expect(page.locator("#height")).to_be_visible()
    cell(page, "Copies", 1).fill("9")
    expect(page.locator("#outdated")).to_be_visible()
    expect(page.locator("#height")).to_have_css("text-decoration-line", "line-through")
    expect(button(page, "Pack")).to_be_visible()
    expect(page.locator("#status")).to_be_empty()


def test_explain_follows_the_job(page):
    pack_doors(page)
    button(page, "Explain").click()
    button(page, "Next step").click()
    cell(page, "Copies", 1).fill("7")
    expect(page.locator("#step-text")).to_contain_text("Piece 2 of 7")
    cell(page, "Width", 1).fill("wide")
    expect(page.locator("#stepper")).to_be_hidden()
    expect(cell(page, "Width", 1)).to_be_focused()


def test_a_place_that_cannot_be_sawn_is_refused_and_nothing_else_moves(page):
    pack_job(page, PINWHEEL)
    before = shown_layout(page)
    select(page, "d")
    type_place(page, x=0, y=150)
    page.keyboard.press("Enter")
    expect(page.locator("#piece-verdict")).to_contain_text("It could not be sawn")
    assert shown_layout(page) == before
    select(page, "d")
    type_place(page, x=0, y=100)
    button(page, "Pin").click()
    expect(page.locator("#kept")).to_contain_text("4 pieces pinned")
    page.locator("#canvas").press("Shift+ArrowUp")
    expect(page.locator("#piece-verdict")).to_have_text(re.compile(r"^It could not be sawn.*there\.$"))
    expect(page.locator("#piece-verdict")).to_have_class("problem")


def test_a_move_says_what_it_costs_and_touches_no_other_material(page):
    pack_job(page, PINWHEEL)
    oak = [piece for piece in shown_layout(page)["placements"] if piece["id"] != "back"]
    select(page, "back")
    type_place(page, x=150, y=150)
    button(page, "Pin").click()
    words = "Changed by hand; 2 pieces found a new place. It now takes 3 sheets for 80.00, and took 2 sheets for 60.00."
    expect(page.locator("#status")).to_have_text(words)
    layout = shown_layout(page)
    assert [piece for piece in layout["placements"] if piece["id"] != "back"] == oak
    assert ("back", 150, 150) in places(layout, kept=True)


def draw_defect(page, start, end):
    button(page, "Draw a defect").click()
    box = page.locator("#canvas").bounding_box()
    page.mouse.move(box["x"] + int(start[0]), box["y"] + int(start[1]))
    page.mouse.down()
    page.mouse.move(box["x"] + int(end[0]), box["y"] + int(end[1]), steps=6)
    page.mouse.up()
    expect(page.locator("#status")).to_contain_text("Changed by hand")


def test_a_sheet_with_a_drawn_defect_is_not_set_aside_in_silence(page):
    pack_job(page, {"stock": ["1000x1000@40"], "items": [{"width": 900, "height": 900}]})
    rows, columns = where(page, FIRST_COLOUR)
    draw_defect(page, (columns.mean(), rows.mean()), (columns.mean() + 20, rows.mean() + 20))
    expect(page.locator("#set-aside")).to_contain_text("1 sheet with defects")


def test_a_defect_that_is_drawn_over_the_edge_of_a_column_stays_in_that_column(page):
    pack_job(page, {"width": 1000, "items": [{"width": 1000, "height": 1000, "quantity": 15}]})
    rows, columns = where(page, FIRST_COLOUR)
    draw_defect(page, (columns.min() + 10, rows.max() - 10), (columns.mean(), rows.max() - 20))
    (defect,) = stripfit.read(download(page, "Save job")).defects
    assert (defect.x + defect.width, defect.height < 200) == (1000, True)


def test_sheets_start_with_cuts_a_kerf_to_fill_in_and_columns_for_material_and_grain(page):
    paste(page, CELLS)
    choose_sheets(page)
    expect(page.get_by_role("switch", name="Guillotine cuts")).to_be_checked()
    expect(page.locator("#titles")).to_contain_text("GrainMaterial")
    page.get_by_label("Width, sheet size 1").click()
    type_in(page, "1220\t2440\n")
    expect(page.get_by_label("Kerf")).to_be_focused()
    expect(page.locator("#main-fields + .problem")).to_have_text("Give the width of the blade, or 0 for a knife")
    page.keyboard.type("3")
    expect(page.locator("#main-fields + .problem")).to_be_empty()
    pack(page)
    assert shown_layout(page)["cuts"]
    page.get_by_role("radiogroup").get_by_text("Roll").click()
    expect(page.get_by_role("switch", name="Guillotine cuts")).not_to_be_checked()


def test_a_problem_goes_when_its_cause_is_mended_elsewhere_and_not_before(page):
    paste(page, CELLS)
    expect(cell(page, "Name", 1)).to_have_value("Door")
    setting(page, "width").fill("300")
    button(page, "Pack").click()
    expect(page.locator("td.problem")).to_contain_text("300")
    setting(page, "width").fill("350")
    expect(page.locator("td.problem")).to_contain_text("350")
    setting(page, "width").fill("700")
    expect(page.locator("td.problem")).to_have_count(0)


def test_a_problem_of_a_sheet_stands_at_its_row(page):
    paste(page, CELLS)
    choose_sheets(page)
    page.get_by_label("Width, sheet size 1").click()
    paste(page, "1220\t2440\n\t\n600\t9oo\n")
    setting(page, "spacing").fill("3")
    button(page, "Pack").click()
    expect(page.get_by_label("Length, sheet size 3")).to_be_focused()
    expect(page.get_by_label("Length, sheet size 3")).to_have_accessible_description(re.compile("9oo"))


def test_a_warning_has_the_number_that_its_row_shows_and_goes_with_its_layout(page):
    pack_doors(page)
    cell(page, "Name", 2).fill("gone")
    cell(page, "Name", 3).click()
    type_in(page, "item 7\t10\t10\t0")
    cell(page, "Name", 2).fill("")
    pack(page)
    expect(page.locator("#warnings")).to_have_text('Row 2 ("item 7") has the quantity 0 and is not packed')
    expect(page.locator(".swatch")).to_have_text(["1", "", "2", ""])
    cell(page, "Copies", 3).fill("1")
    expect(page.locator("#warnings")).to_be_hidden()


def test_fit_can_be_pressed_while_a_piece_is_selected(page):
    pack_doors(page)
    select(page, "Door")
    bar, fit = page.locator("#piece").bounding_box(), button(page, "Fit").bounding_box()
    assert fit["x"] >= bar["x"] + bar["width"] or fit["y"] + fit["height"] <= bar["y"]
    button(page, "Fit").click()


def test_cuts_keeps_its_place(page):
    pack_job(page, PINWHEEL)
    button(page, "Cuts").click()
    page.get_by_role("slider").fill("3")
    words = page.locator("#step-text").inner_text()
    button(page, "Layout").click()
    button(page, "Cuts").click()
    expect(page.locator("#step-text")).to_have_text(words)
    page.get_by_label("Job name").fill("Smith")
    expect(page.locator("#step-text")).to_have_text(words)


def test_only_what_is_not_at_hand_is_to_be_bought(page):
    items = [{"width": 900, "height": 900, "quantity": 3}]
    pack_job(page, {"stock": ["1000x1000@40", "950x950:1@0"], "items": items})
    expect(page.locator("#purchase")).to_have_text("2 of 1000 × 1000")
    expect(page.locator("#at-hand")).to_have_text("1 of 950 × 950")


@pytest.mark.filterwarnings("ignore:`trim` is for pictures")
def test_every_setting_of_a_job_comes_back_from_the_page(page):
    shared = {"name": "All", "unit": "in", "fractions": True, "spacing": 0.25, "side_margin": 1, "end_margin": 2}
    shared |= {"guillotine": True, "stages": 3, "first_cut": "along", "grain": "width", "currency": "kr."}
    shared |= {"dpi": 150, "print_dpi": 600, "trim": True, "bleed": 0.125, "mirror": True, "marks": True}
    supplies = [
        {"width": 54, "price": 0.5, "max_length": 90, "defects": ["1,2,3x4"], "rotate": True},
        {"width": "auto", "max_width": 60, "no_rotate": True},
        {"stock": ["48x96:2@30"], "partial": True, "least_offcut": "5x6"},
    ]
    for supply in supplies:
        job = stripfit.read(json.dumps({**shared, **supply, "items": [{"width": 5, "height": 6.5}]}).encode())
        button(page, "Clear").click()
        paste(page, json.dumps(job.to_dict()))
        expect(page.locator("#reading")).to_contain_text("Read")
        assert stripfit.read(download(page, "Save job")).to_dict() == job.to_dict()
