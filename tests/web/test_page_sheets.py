"""Stock sheets, materials and guillotine cuts on the page."""

import json
import re

import stripfit
from actions import (
    CELLS,
    button,
    choose_sheets,
    download,
    drawing,
    layout_file,
    open_file,
    pack,
    pack_doors,
    pack_job,
    paste,
    saved_job,
    setting,
    shown_layout,
    type_in,
    visit,
)
from playwright.sync_api import expect
from support import ROOT


def test_sheets_are_typed_priced_by_area_and_bought(page):
    paste(page, CELLS)
    expect(page.get_by_label("Length, sheet size 1")).to_have_count(0)
    choose_sheets(page)
    pack_button = button(page, "Pack")
    pack_button.click()
    expect(page.get_by_label("Width, sheet size 1")).to_be_focused()
    type_in(page, "1000\t1000\t\t$12")
    page.get_by_label("Priced, sheet size 1").select_option("per m²")
    setting(page, "spacing").fill("3")
    pack(page)
    expect(page.locator("#height")).to_have_text("2 sheets")
    expect(page.locator("#cost")).to_have_text("$24.00")
    page.get_by_label("At hand, sheet size 1").fill("1")
    pack_button.click()
    expect(page.locator("#options .problem")).to_contain_text("Leave out what does not fit")
    setting(page, "partial").check()
    pack(page)
    expect(page.locator("#left-out")).to_have_text("1 of Door")


def test_a_job_on_stock_comes_back_from_the_page_as_it_was(page, tmp_path):
    lists = ROOT / "examples"
    job = stripfit.read(
        lists / "cabinet.csv", stock=lists / "boards.csv", stages=3, kerf=3, margin=10, least_offcut=200
    )
    job.save(tmp_path / "cabinet.json")
    open_file(page, tmp_path / "cabinet.json")
    assert stripfit.read(download(page, "Save job")).to_dict() == job.to_dict()
    setting(page, "time").fill("0.1")
    pack(page)
    expect(page.locator("#purchase")).to_contain_text("MDF 6")
    assert stripfit.verify(job, shown_layout(page)).cuts


def test_the_cuts_are_stepped_through_with_their_fences(page):
    items = [{"id": "door", "width": 600, "height": 400, "quantity": 2}]
    pack_job(page, {"unit": "mm", "stock": ["700x500"], "kerf": 3, "first_cut": "across", "items": items})
    button(page, "Cuts").click()
    text = page.locator("#step-text")
    expect(text).to_have_text(
        re.compile(r"cut 2 of these.* 700 × 500 part, and cut across with the fence at 400 mm\.$")
    )
    first = drawing(page)
    button(page, "Next step").click()
    expect(text).to_have_text(re.compile(r"700 × 400 part, and cut along with the fence at 600 mm.* part 1 \(door\)"))
    assert drawing(page) != first


def test_guillotine_cuts_are_packed_saved_and_loaded_again(page, tmp_path):
    switch = page.get_by_role("switch", name="Guillotine cuts")
    pack_doors(page)
    expect(setting(page, "stages")).to_be_hidden()
    switch.check()
    setting(page, "stages").fill("2")
    setting(page, "first_cut").select_option("along")
    button(page, "Pack").click()
    expect(page.locator("#cuts")).not_to_be_empty()
    expect(page.locator("#status")).to_contain_text("Done")
    saved = tmp_path / "saw.json"
    saved.write_bytes(download(page, "Save job").read_bytes())
    assert json.loads(saved.read_text()).items() >= {"guillotine": True, "stages": 2, "first_cut": "along"}.items()
    switch.uncheck()
    assert "stages" not in saved_job(page)
    visit(page)
    open_file(page, saved, "Replace the job")
    expect(switch).to_be_checked()
    expect(setting(page, "stages")).to_have_value("2")
    expect(setting(page, "first_cut")).to_have_value("along")


def test_cuts_are_numbered_once_there_is_room(page):
    note_numbers = """() => {
        window.numbers = new Set();
        const {fillText} = CanvasRenderingContext2D.prototype;
        CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
            if (/^[0-9]+$/.test(text)) numbers.add(text);
            fillText.call(this, text, ...rest);
        };
    }"""
    page.evaluate(note_numbers)
    slats = {"width": 1000, "guillotine": True, "items": [{"width": 1000, "height": 5, "quantity": 200}]}
    paste(page, json.dumps(slats))
    expect(setting(page, "width")).to_have_value("1000")
    button(page, "Pack").click()
    expect(page.locator("#cuts")).to_have_text("199")
    drawing(page)
    assert page.evaluate("[...numbers]") == []
    for _ in range(5):
        button(page, "Zoom in").click()
    drawing(page)
    assert {"99", "100", "101"} <= set(page.evaluate("[...numbers]"))


def test_a_kerf_gives_cuts_the_grain_is_followed_and_a_free_sheet_is_one(page):
    paste(page, "Name\tLength\tWidth\tQty\nDoor\t716\t396\t4\n")
    choose_sheets(page)
    page.get_by_label("Width, sheet size 1").click()
    type_in(page, "1500\t800\t\t0")
    page.get_by_label("Grain, sheet size 1").select_option("width")
    setting(page, "spacing").fill("3")
    pack(page)
    layout = shown_layout(page)
    assert {(piece["width"], piece["height"]) for piece in layout["placements"]} == {(716, 396)}
    assert (len(layout["cuts"]) > 3, layout["job"]["stock"][0]["quantity"]) == (True, 1)
    assert layout_file(page, "stock.csv").startswith(b"id,width")


def test_a_thickness_on_unnamed_edges_is_asked_about_as_the_command_does(page):
    paste(page, "Part\tLength\tWidth\tEdging\nDoor\t716\t396\tfront, ABS 2 mm\n")
    expect(page.locator("#import-problems")).to_contain_text("which edges")
    button(page, "The listed sizes are cut").click()
    expect(page.get_by_label("Name, row 1")).to_have_value("Door")


def test_edge_banding_is_pasted_asked_about_edited_and_saved(page):
    paste(page, "Part\tLength\tWidth\tEdge L1\tEdge L2\tEdge W1\tEdge W2\nDoor\t716\t396\t2mm\t2mm\t\t2mm\n")
    choose_sheets(page)
    page.get_by_label("Width, sheet size 1").fill("1000")
    page.get_by_label("Length, sheet size 1").fill("1000")
    setting(page, "spacing").fill("3")
    button(page, "Pack").click()
    expect(setting(page, "sizes")).to_be_focused()
    setting(page, "sizes").select_option("finished")
    button(page, "Edges and labels, row 1").click()
    page.get_by_label("Tape, bottom").fill("Oak 1 mm")
    button(page, "Done").click()
    pack(page)
    (door,) = shown_layout(page)["placements"]
    assert (door["width"], door["height"]) == (392, 713)
    expect(page.locator("#tapes")).to_contain_text("0.40 m of Oak 1 mm")
    job = stripfit.read(download(page, "Save job"))
    assert (job.items[0].width, job.items[0].edges["bottom"], job.to_dict()["sizes"]) == (396, "Oak 1 mm", "finished")
