"""Bars, grain runs, fillers, trimmed remnants and the rules of a saw on the page."""

import json

from actions import (
    FIRST_COLOUR,
    button,
    cell,
    choose_sheets,
    pack,
    pack_job,
    paste,
    saved_job,
    setting,
    shown_layout,
    visit,
    where,
)
from playwright.sync_api import expect


def test_a_list_of_lengths_is_cut_from_bars_that_lie_flat(page):
    paste(page, "Part\tLength\tQty\nStile\t760\t7\n")
    expect(cell(page, "Height", 1)).to_have_value("760")
    page.get_by_label("Length, sheet size 1").fill("6000")
    setting(page, "spacing").fill("3")
    pack(page)
    expect(page.locator("#height")).to_have_text("1 bar")
    rows, columns = where(page, FIRST_COLOUR)
    assert columns.max() - columns.min() > 10 * (rows.max() - rows.min())
    box = page.locator("#canvas").bounding_box()
    page.mouse.click(box["x"] + columns.min() + 20, box["y"] + rows.min() + 5)
    expect(page.locator("#pointed")).to_have_text("Stile: 760 at 0")
    button(page, "Pin").click()
    expect(page.locator("#kept-text")).to_contain_text("1 piece pinned")
    job = saved_job(visit(page))
    assert (job["items"], job["stock"]) == ([{"id": "Stile", "length": "760", "quantity": 7}], [{"length": "6000"}])


def test_a_run_a_filler_and_a_priority_can_be_typed(page):
    choose_sheets(page)
    paste(
        page, "Name\tWidth\tHeight\tQty\tNotes\nA\t596\t140\t1\tgrain run B1 1/2\nB\t596\t284\t1\t\nC\t300\t400\t50\t\n"
    )
    cell(page, "Grain run", 2).fill("B1")
    button(page, "Edges and labels, row 3").click()
    page.locator("#extra [name=optional]").select_option("yes")
    page.locator("#extra [name=priority]").fill("2")
    page.keyboard.press("Escape")
    page.get_by_label("Width, sheet size 1").fill("1240")
    page.get_by_label("Length, sheet size 1").fill("2500")
    setting(page, "spacing").fill("3")
    assert cell(page, "Name", 1).bounding_box()["width"] > 80
    pack(page)
    expect(page.locator("#fillers")).to_contain_text("of 50 placed")
    expect(page.locator("#handling")).to_contain_text("fence settings")
    layout = shown_layout(page)
    first, second = (next(piece for piece in layout["placements"] if piece["item"] == item) for item in (0, 1))
    assert (second["x"], second["y"], len(layout["sheets"])) == (first["x"], first["y"] + 143, 1)
    assert layout["job"]["items"][2]["priority"] == 2


def test_a_trimmed_remnant_stays_trimmed(page):
    stock = [{"width": 600, "height": 800, "quantity": 1, "price": 0, "trimmed": True}]
    pack_job(page, {"stock": stock, "margin": 10, "remnants_first": True, "items": [{"width": 600, "height": 800}]})
    expect(page.get_by_label("Edges, sheet size 1")).to_have_value("true")
    assert '"trimmed": true' in json.dumps(saved_job(page))
    assert saved_job(page)["remnants_first"]


def test_a_stack_and_the_rules_of_a_saw_can_be_typed_and_no_piece_moves_then(page):
    choose_sheets(page)
    paste(page, "Name\tWidth\tHeight\tStack\nA\t990\t300\t7\nB\t600\t700\t7\n")
    expect(cell(page, "Stack", 2)).to_have_value("7")
    page.get_by_label("Width, sheet size 1").fill("1000")
    page.get_by_label("Length, sheet size 1").fill("2000")
    setting(page, "spacing").fill("0")
    setting(page, "least_waste").fill("10")
    setting(page, "in_order").check()
    pack(page)
    layout = shown_layout(page)
    assert (layout["job"]["least_waste"], layout["cost"]) == (10, 1000 * 1000)
    rows, columns = where(page, FIRST_COLOUR)
    box = page.locator("#canvas").bounding_box()
    page.mouse.click(box["x"] + int(columns.min()) + 8, box["y"] + int(rows.min()) + 8)
    expect(page.locator("#piece-verdict")).to_contain_text("no piece can be moved")
