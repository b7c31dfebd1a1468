"""Nothing that a person has entered is lost or replaced unseen."""

import json
import re

import pytest
import stripfit
from actions import (
    CELLS,
    button,
    cell,
    choose_sheets,
    column,
    download,
    drop,
    open_file,
    pack,
    pack_doors,
    paste,
    saved_job,
    setting,
    shown_layout,
    type_in,
    visit,
    workbook,
)
from artwork import picture
from playwright.sync_api import expect
from support import ROOT, run

EXAMPLES = ROOT / "examples"
ORDER = "Name\tWidth\tHeight\tQty\tRoom\n" + "".join(f"p{n}\t{100 + n}\t{200 + n}\t2\tR{n}\n" for n in range(30))


def holds(page, title):
    return page.get_by_label(f"“{title}” holds")


def stock(page, title):
    return page.get_by_label(f"{title}, sheet size").evaluate_all("all => all.map(field => field.value)")


def test_corrections_outlast_a_new_meaning_of_a_column_and_a_reload(page):
    paste(page, ORDER)
    expect(page.locator("#count")).to_have_text("30 rows, 60 pieces")
    cell(page, "Copies", 1).fill("12")
    cell(page, "Width", 2).fill("555")
    button(page, "Remove row 3").click()
    for name, text in ("Name", "own"), ("Width", "7"), ("Height", "8"):
        cell(page, name, 30).fill(text)
    holds(page, "Room").select_option("Material")
    expect(cell(page, "Material", 1)).to_have_value("R0")
    expect(page.locator("#count")).to_have_text("30 rows, 69 pieces")
    visit(page)
    holds(page, "Width").select_option("Height")
    expect(cell(page, "Height", 2)).to_have_value("555")
    assert (column(page, "Width")[:3], column(page, "Name")[-2]) == (["200", "201", "203"], "own")
    button(page, "R5").click()
    expect(page.locator("#count")).to_have_text("2 rows, 3 pieces")
    button(page, "All").click()
    expect(page.locator("#count")).to_have_text("30 rows, 69 pieces")


@pytest.mark.parametrize("name", ["boards.csv", "monday.offcuts.csv", "export (1).csv"])
def test_a_dropped_list_of_stock_leaves_the_pieces_alone(page, tmp_path, name):
    run("pack", EXAMPLES / "cabinet.csv", "--stock", EXAMPLES / "boards.csv", "-o", tmp_path / "a.offcuts.csv")
    source = EXAMPLES / "boards.csv" if name == "boards.csv" else tmp_path / "a.offcuts.csv"
    (tmp_path / name).write_bytes(source.read_bytes())
    paste(page, CELLS)
    drop(page, tmp_path / name)
    expect(page.get_by_label("Width, sheet size 2")).to_be_visible()
    assert column(page, "Name") == ["Door", ""]
    assert len(stock(page, "Width")) == len(source.read_text().splitlines()) - 1


def test_a_list_that_comes_down_on_the_stock_is_stock_and_a_remnant_is_not_added_twice(page, tmp_path):
    (tmp_path / "list.csv").write_text("id,width,length,qty\nA7,600,900,1\n")
    paste(page, CELLS)
    choose_sheets(page)
    drop(page, tmp_path / "list.csv", on="#supplies")
    expect(page.get_by_label("Length, sheet size 1")).to_have_value("900")
    drop(page, tmp_path / "list.csv", on="#supplies")
    button(page, "Add to them").click()
    expect(page.locator(".panel")).to_have_count(3)
    assert (stock(page, "At hand"), column(page, "Name")) == (["1"], ["Door", ""])


def test_a_list_and_its_stock_together_give_the_job_of_the_command_line(page):
    drop(page, EXAMPLES / "boards.csv", EXAMPLES / "cabinet.csv")
    expect(page.get_by_label("Width, sheet size 4")).to_be_visible()
    setting(page, "spacing").fill("3")
    expected = stripfit.read(EXAMPLES / "cabinet.csv", stock=EXAMPLES / "boards.csv", kerf=3)
    assert stripfit.read(download(page, "Save job")).to_dict() == expected.to_dict()


def test_a_list_that_was_taken_for_pieces_becomes_stock_by_a_click(page, tmp_path):
    (tmp_path / "b.csv").write_text("width,height\n1220,2440\n")
    paste(page, CELLS)
    drop(page, tmp_path / "b.csv")
    button(page, "Add to them").click()
    page.get_by_text("How it was read").first.click()
    button(page, "stock").click()
    expect(page.get_by_label("Length, sheet size 1")).to_have_value("2440")
    assert column(page, "Name") == ["Door", ""]


def test_cells_go_where_they_are_pasted(page):
    button(page, "Load example").click()
    names = column(page, "Name")
    cell(page, "Name", 2).focus()
    paste(page, "Gate\t12oo\t300\t2\n")
    setting(page, "width").focus()
    paste(page, "1067\t€9\n1520\t€14\n")
    expect(page.get_by_label("Price, roll 2")).to_have_value("€14")
    page.get_by_label("Job name").fill("")
    paste(page, "Smith\t2027\n")
    expect(page.get_by_label("Job name")).to_have_value(re.compile("Smith"))
    choose_sheets(page)
    page.get_by_label("Width, sheet size 1").focus()
    paste(page, "1220\t2440\t\t62\tbirch\n600\t900\t2\t0\tMDF\n")
    expect(page.get_by_label("Material, sheet size 2")).to_have_value("MDF")
    assert (stock(page, "At hand"), stock(page, "Price")) == (["", "2"], ["62", "0"])
    assert (column(page, "Name"), column(page, "Width")[1]) == ([names[0], "Gate", *names[2:]], "12oo")


@pytest.mark.parametrize(("answer", "rows"), [("Cancel", 9), ("Add to them", 10), ("Replace them", 1)])
def test_a_list_replaces_rows_only_after_a_question(page, answer, rows):
    button(page, "Load example").click()
    cell(page, "Name", 2).focus()
    paste(page, CELLS)
    button(page, answer).click()
    expect(page.locator("#count")).to_contain_text(f"{rows} row")


def test_each_tab_keeps_its_own_job_and_that_of_a_closed_tab_can_be_opened(page, address):
    pack_doors(page)
    second = visit(page.context.new_page(), address)
    cell(second, "Name", 1).fill("Gate")
    for tab, name in (page, "Door"), (second, "Gate"):
        expect(cell(visit(tab), "Name", 1)).to_have_value(name)
    second.close(run_before_unload=True)
    button(page, "Other jobs…").click()
    button(page, "Open Gate").click()
    expect(cell(page, "Name", 1)).to_have_value("Gate")
    button(page, "Other jobs…").click()
    button(page, "Open Door").click()
    expect(page.locator("#height")).to_have_text("830 mm")
    expect(page.locator("#outdated")).to_be_hidden()


def test_a_cleared_job_stays_cleared_and_a_new_visit_finds_the_latest(page, address):
    pack_doors(page)
    page.goto(f"{address}icon.svg")
    later = visit(page.context.new_page(), address)
    expect(later.locator("#height")).to_have_text("830 mm")
    button(later, "Clear").click()
    expect(cell(visit(later), "Name", 1)).to_have_value("")
    expect(button(later, "Other jobs…")).to_be_hidden()


def test_pins_outlast_a_look_at_the_sheets(page):
    pack_doors(page)
    button(page, "Pin all").click()
    expect(page.locator("#kept")).to_be_visible()
    choose_sheets(page)
    expect(page.locator("#kept")).to_be_hidden()
    page.get_by_role("radiogroup").get_by_text("Roll").click()
    expect(page.locator("#kept")).to_contain_text("3 pieces pinned")
    expect(page.locator("#outdated")).to_be_hidden()


@pytest.mark.parametrize("is_edited", [False, True])
def test_a_saved_job_has_its_prices_by_area_its_time_and_what_is_not_on_show(page, tmp_path, is_edited):
    pack_doors(page)
    page.get_by_label("Price, roll 1").fill("€8")
    page.get_by_label("Priced, roll 1").select_option("per m²")
    setting(page, "time").fill("42")
    choose_sheets(page)
    page.get_by_label("Width, sheet size 1").click()
    type_in(page, "1000\t2000\t3\t€12")
    page.get_by_label("Priced, sheet size 1").select_option("per m²")
    job = saved_job(page)
    (tmp_path / "job.json").write_text(json.dumps({**job, "margin": 7} if is_edited else job))
    assert stripfit.pack(tmp_path / "job.json", effort=1).cost == 24
    button(page, "Clear").click()
    open_file(page, tmp_path / "job.json")
    expect(setting(page, "time")).to_have_value("42")
    assert stock(page, "Price") + stock(page, "Priced") == (["€24", "sheet"] if is_edited else ["€12", "m2"])
    page.get_by_role("radiogroup").get_by_text("Roll").click()
    expect(page.get_by_label("Price, roll 1")).to_have_value("€8")
    expect(page.get_by_label("Priced, roll 1")).to_have_value("m2")
    expect(setting(page, "guillotine")).to_be_checked(checked=is_edited)


def test_packing_again_never_gives_a_worse_layout(page):
    paste(page, json.dumps(stripfit.generate("roll", 60).to_dict()))
    expect(page.locator("#reading")).to_contain_text("Read")
    setting(page, "time").fill("")
    pack(page)
    best = page.locator("#height").inner_text()
    setting(page, "time").fill("600")
    button(page, "Pack").dblclick()
    expect(page.locator("#status")).to_have_text("Searching…")
    button(page, "Stop").click()
    expect(page.locator("#status")).to_contain_text("Stopped")
    assert float(page.locator("#height").inner_text()) <= float(best)
    best = page.locator("#height").inner_text()
    setting(page, "time").fill("0")
    pack(page)
    expect(page.locator("#status")).to_have_text("Done. No better layout was found.")
    expect(page.locator("#height")).to_have_text(best)


def test_bad_cells_are_marked_the_rest_is_loaded_and_nothing_is_packed_until_they_are_mended(page, tmp_path):
    rows = [
        ("Name", "Width (cm)", "Length (cm)", "Qty", "Material", "Grain"),
        ("Door", 60, 40, 2, "oak", "yes"),
        ("Shelf", "12oo", 30, 1, "oak", "yes"),
        ("Lid", "tbd", 30, 1, "oak", "no"),
        ("Back", 50, 30, None, "oak", "no"),
        ("Side", 0, 30, 1, "oak", "no"),
    ]
    drop(page, workbook(tmp_path / "list.xlsx", List=rows))
    expect(page.locator("#reading")).to_contain_text("4 rows could not be read whole")
    assert column(page, "Width") == ["60", "12oo", "tbd", "50", "0", ""]
    assert column(page, "Grain")[:3] == ["height", "height", ""]
    setting(page, "width").fill("137")
    button(visit(page), "Pack").click()
    expect(cell(page, "Width", 2)).to_be_focused()
    expect(cell(page, "Copies", 4)).to_have_accessible_description(re.compile("no quantity"))
    for name, row in ("Width", 2), ("Width", 3), ("Copies", 4), ("Width", 5):
        cell(page, name, row).fill("12")
    expect(page.locator("td.problem")).to_have_count(0)
    expect(page.locator("#reading")).not_to_contain_text("could not be read")
    setting(page, "time").fill("0")
    pack(page)
    assert len(shown_layout(page)["placements"]) == 17


def test_a_file_that_cannot_be_read_keeps_no_other_out_and_is_still_named_after_a_reload(page, tmp_path):
    (tmp_path / "photo.HEIC").write_bytes(b"\0\0\0\x18ftypheic" + bytes(40))
    (tmp_path / "notes.docx").write_bytes(b"PK\x03\x04" + bytes(40))
    drop(page, tmp_path / "photo.HEIC", picture(tmp_path / "logo.png"), tmp_path / "notes.docx")
    expect(page.locator("#count")).to_have_text("1 row, 1 piece")
    for name in "photo.HEIC", "notes.docx":
        expect(visit(page).locator("#reading")).to_contain_text(f"“{name}” is left out")


def test_the_warning_of_an_added_list_is_in_sight_and_outlasts_a_reload(page):
    paste(page, ORDER)
    button(page, "That is right").click()
    cell(page, "Name", 31).focus()
    paste(page, "Name\tWidth\tHeight\nTag\t10\t10\nPeg\t1\t1oo\n")
    expect(page.get_by_text("could not be read whole")).to_be_in_viewport()
    expect(visit(page).get_by_text("could not be read whole")).to_be_in_viewport()


def test_a_bad_cell_keeps_no_sheet_out(page, tmp_path):
    (tmp_path / "boards.csv").write_text("Width,Length,Price\n1220,2440,68\n1220,1220,ask\nabc,900,3\n")
    paste(page, CELLS)
    drop(page, tmp_path / "boards.csv")
    expect(page.get_by_label("Price, sheet size 2")).to_have_accessible_description(re.compile("ask"))
    assert stock(page, "Width") == ["1220", "1220", "abc"]


def test_corrections_of_the_stock_outlast_another_worksheet(page, tmp_path):
    parts, sheets = [("Width", "Height"), (600, 400)], [("Width", "Length", "Price"), (1220, 2440, 40)]
    drop(page, workbook(tmp_path / "house.xlsx", Kitchen=parts, Bath=[parts[0], (50, 30)], Stock=sheets))
    button(page.get_by_role("group", name="Worksheet"), "Kitchen").click()
    page.get_by_label("Price, sheet size 1").fill("55")
    button(page, "Bath").click()
    expect(cell(page, "Width", 1)).to_have_value("50")
    assert stock(page, "Price") == ["55"]


def test_cells_in_quotation_marks_are_single_cells(page):
    button(page, "Load example").click()
    cell(page, "Name", 1).focus()
    paste(page, '"Door\nleft"\t"23 1/2"""\t400\n24" sign\t500\t300\n')
    expect(cell(page, "Name", 2)).to_have_value('24" sign')
    assert (column(page, "Name")[:3:2], column(page, "Width")[0]) == (["Door left", "Door"], '23 1/2"')


def test_inches_keep_the_form_in_which_they_were_written(page):
    setting(page, "width").fill("54 in")
    page.locator("h1").click()
    paste(page, "Width (in)\tHeight (in)\n18 1/12\t3 1/3\n")
    expect(cell(page, "Width", 1)).to_have_value("18 1/12")
    cell(page, "Name", 2).focus()
    paste(page, "Width (mm)\tHeight (mm)\n400\t254\n")
    expect(cell(page, "Width", 2)).to_have_value("400 mm")
    assert column(page, "Height") == ["3 1/3", "10", ""]


def test_a_worksheet_in_another_unit_leaves_the_typed_roll_as_it_is(page, tmp_path):
    sheets = {"A": [("Width (mm)", "Height (mm)"), (600, 400)], "B": [("Width (cm)", "Height (cm)"), (50, 30)]}
    drop(page, workbook(tmp_path / "lists.xlsx", **sheets))
    button(page.get_by_role("group", name="Worksheet"), "A").click()
    expect(cell(page, "Width", 1)).to_have_value("600")
    setting(page, "width").fill("1370")
    button(page, "B").click()
    expect(cell(page, "Width", 1)).to_have_value("500")
    assert saved_job(page).items() >= {"unit": "mm", "width": "1370"}.items()


def test_the_unit_of_lengths_that_had_none_is_asked_for(page):
    setting(page, "width").fill("1370")
    page.locator("h1").click()
    paste(page, "Width (cm)\tHeight (cm)\n50\t30\n")
    button(page, "mm").click()
    expect(cell(page, "Width", 1)).to_have_value("500")
    expect(setting(page, "unit")).to_have_value("mm")


@pytest.mark.parametrize("before", ["", "mm", "m"])
def test_a_typed_unit_is_chosen(page, before):
    setting(page, "unit").select_option(before)
    setting(page, "unit").press_sequentially("mm")
    expect(setting(page, "unit")).to_have_value("mm")
