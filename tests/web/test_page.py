"""The page in a real browser."""

import base64
import io
import json
import re
import time
import urllib.error
import urllib.request

import numpy as np
import openpyxl
import stripfit
from PIL import Image
from playwright.sync_api import expect
from support import boxes

CELLS = "Name\tWidth (mm)\tHeight (mm)\tQty\nDoor\t600\t412,5\t3\n"
DEFECT = (96, 24, 32)
#: No search proves this one optimal, so only Stop ends it.
HARD = stripfit.generate("roll", 300)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def setting(page, name):
    return page.locator(f"#settings [name={name}]")


def cell(page, column, row):
    return page.get_by_label(f"{column}, row {row}", exact=True)


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+V")


def open_file(page, path):
    with page.expect_file_chooser() as chooser:
        button(page, "Open file…").click()
    chooser.value.set_files(path)
    expect(page.locator("#notice")).to_contain_text("Read")


def download(page, name):
    with page.expect_download() as event:
        button(page, name).click()
    return event.value.path()


def pack_doors(page):
    paste(page, CELLS)
    expect(cell(page, "Height", 1)).to_have_value("412.5")
    setting(page, "width").fill("1370")
    setting(page, "spacing").fill("5")
    button(page, "Pack").click()
    expect(page.locator("#status")).to_have_text("Done: no layout is shorter.")


def start_long_search(page, tmp_path):
    HARD.save(tmp_path / "hard.json")
    open_file(page, tmp_path / "hard.json")
    setting(page, "time").fill("600")
    button(page, "Pack").click()
    expect(page.locator("#height")).not_to_be_empty()


def drawing(page):
    return page.evaluate("async () => { await new Promise(requestAnimationFrame); return canvas.toDataURL() }")


def test_paste_pack_download_and_verify(page):
    pack_doors(page)
    expect(page.locator("#height")).to_have_text("830 mm")
    expect(page.locator("#utilisation")).to_have_text("65.2 %")
    starts = {
        "pdf": b"%PDF",
        "svg": b"<svg",
        "dxf": b"  0",
        "png": b"\x89PNG",
        "xlsx": b"PK",
        "csv": b"item",
        "json": b"{",
    }
    endings = page.locator("#format option").evaluate_all("options => options.map(option => option.value)")
    assert set(endings) == {*starts, "plot.pdf", "cut.svg"}
    files = {}
    for ending in endings:
        page.get_by_label("Format to download").select_option(ending)
        files[ending] = download(page, "Download").read_bytes()
        assert files[ending].startswith(starts[ending.split(".")[-1]])
    assert stripfit.verify(CELLS.encode(), files["json"], 1370, spacing=5).height == 830


def test_the_layout_improves_live_and_stop_keeps_the_best(page, tmp_path):
    start_long_search(page, tmp_path)
    first = stripfit.pack(HARD, order="fqw").height
    expect(page.locator("#height")).not_to_have_text(str(first))
    expect(page.locator("#plot-height")).to_have_attribute("d", re.compile("V.*V"))
    seen = int(page.locator("#height").inner_text())
    button(page, "Stop").click()
    expect(page.locator("#status")).to_contain_text("Stopped")
    page.get_by_label("Format to download").select_option("json")
    assert stripfit.verify(HARD, download(page, "Download")).height <= seen < first


def test_closing_the_tab_cancels_its_search(page, address, tmp_path):
    start_long_search(page, tmp_path)
    job = json.dumps(HARD.to_dict()).encode()

    def is_full():
        try:
            urllib.request.urlopen(f"{address}api/pack?time_limit=0", job).read()
        except urllib.error.HTTPError as refusal:
            return refusal.code == 429
        return False

    with urllib.request.urlopen(f"{address}api/pack?time_limit=600", job):
        assert is_full()
        page.close()
        assert any(not is_full() or time.sleep(0.1) for _ in range(300))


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
    paste(page, CELLS + "Shelf\t250\t12oo\t2\n")
    expect(page.get_by_role("dialog")).to_contain_text("Line 3")
    page.get_by_role("button", name="Shelf").click()
    page.keyboard.insert_text("Shelf\t250\t1200\t2")
    button(page, "Read again").click()
    expect(cell(page, "Height", 2)).to_have_value("1200")


def test_guillotine_cuts_are_packed_saved_and_loaded_again(page, tmp_path):
    switch = page.get_by_role("switch", name="Guillotine cuts")
    pack_doors(page)
    expect(setting(page, "stages")).to_be_disabled()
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
    assert "stages" not in json.loads(download(page, "Save job").read_text())
    page.reload()
    open_file(page, saved)
    expect(switch).to_be_checked()
    expect(setting(page, "stages")).to_have_value("2")
    expect(setting(page, "first_cut")).to_have_value("along")


def shown_layout(page):
    page.get_by_label("Format to download").select_option("json")
    return json.loads(download(page, "Download").read_text())


def places(layout, kept=False):
    pieces = [piece for piece in layout["placements"] if piece.get("kept", False) == kept]
    return sorted((piece["id"], piece["x"], piece["y"]) for piece in pieces)


def pixels_of(page, colour):
    picture = Image.open(io.BytesIO(base64.b64decode(drawing(page).split(",")[1]))).convert("RGB")
    return int((np.asarray(picture) == colour).all(axis=2).sum())


def test_defects_are_typed_avoided_drawn_saved_and_opened(page):
    pack_doors(page)
    assert pixels_of(page, DEFECT) == 0
    expect(setting(page, "defects")).to_be_hidden()
    page.locator("summary").click()
    setting(page, "defects").focus()
    paste(page, "-10, 0, 2000x100\n\n130cm,50cm,1x1cm\n")
    expect(page.locator("summary")).to_have_text("Defects (2)")
    button(page, "Pack").click()
    expect(page.locator("#height")).to_have_text("935 mm")
    assert pixels_of(page, DEFECT) > 1000
    saved = download(page, "Save job")
    assert stripfit.pack(saved, effort=1).height == 935
    button(page, "Clear").click()
    expect(setting(page, "defects")).to_be_hidden()
    open_file(page, saved)
    expect(setting(page, "defects")).to_be_visible()
    expect(setting(page, "defects")).to_have_value("-10, 0, 2000 x 100\n1300, 500, 10 x 10")


def test_a_bad_defect_unfolds_its_field_and_marks_no_row(page):
    button(page, "Load example").click()
    for text, words in ("<b>hole</b>", "<b>hole</b>"), ("2000,0,5x5", "outside the roll"):
        page.locator("summary").click()
        setting(page, "defects").fill(text)
        page.locator("summary").click()
        button(page, "Pack").click()
        expect(page.locator("#problem")).to_contain_text(words)
        expect(setting(page, "defects")).to_be_focused()
        expect(page.locator("td.problem")).to_have_count(0)
        page.locator("summary").click()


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


def test_kept_pieces_stay_while_rows_come_and_go_until_they_are_released(page):
    paste(page, CELLS.replace("Door", "Tag\t50\t50\t1\nDoor"))
    expect(cell(page, "Name", 2)).to_have_value("Door")
    setting(page, "width").fill("500; 1370")
    button(page, "Pack").click()
    expect(page.locator("#status")).to_contain_text("Done")
    doors = [place for place in places(shown_layout(page)) if place[0] == "Door"]
    button(page, "Keep these pieces").click()
    expect(setting(page, "width")).to_have_value("1370")
    expect(cell(page, "Name", 3)).to_be_focused()
    for column, text in ("Name", "Banner"), ("Width", "1370"), ("Height", "100"):
        cell(page, column, 3).fill(text)
    button(page, "Remove row 1").click()
    expect(page.locator("#kept")).to_contain_text("3 pieces kept")
    button(page, "Pack").click()
    expect(page.locator("#status")).to_have_text("Done: no layout is shorter, given the kept pieces.")
    layout = shown_layout(page)
    assert (places(layout, kept=True), places(layout)) == (doors, [("Banner", 0, 825)])

    saved = download(page, "Save job")
    button(page, "Release").click()
    expect(page.locator("#kept")).to_be_hidden()
    assert "keep" not in json.loads(download(page, "Save job").read_text())
    button(page, "Undo").click()
    page.reload()
    expect(page.locator("#kept")).to_contain_text("3 pieces kept")
    button(page, "Clear").click()
    open_file(page, saved)
    button(page, "Pack").click()
    expect(page.locator("#status")).to_contain_text("given the kept pieces")
    assert places(shown_layout(page), kept=True) == doors


def test_a_row_that_no_longer_suits_its_kept_pieces_is_marked(page):
    pack_doors(page)
    button(page, "Keep these pieces").click()
    cell(page, "Copies", 1).fill("1")
    button(page, "Pack").click()
    expect(cell(page, "Copies", 1)).to_have_accessible_description(re.compile("one too many"))
    page.locator("h1").click()
    paste(page, CELLS)
    expect(page.locator("#notice")).to_contain_text("The kept pieces went with their rows")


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


def test_a_job_on_stock_is_refused_and_not_misread(page):
    paste(page, '{"stock": [{"width": 9, "height": 9}],\n"items": [{"width": 2, "height": 3}]}')
    expect(page.get_by_role("dialog")).to_contain_text("stock sheets")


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


def test_a_hostile_id_stays_text(page):
    hostile = '<img src=x onerror="alert(1)"><b>&'
    paste(page, json.dumps({"name": hostile, "width": 10, "items": [{"id": hostile, "width": 10, "height": 10}]}))
    expect(cell(page, "Name", 1)).to_have_value(hostile)
    button(page, "Pack").click()
    expect(page.locator("#status")).to_contain_text("Done")
    page.locator("canvas").hover()
    expect(page.locator("#pointed")).to_contain_text(hostile)
    button(page, "Explain").click()
    expect(page.locator("#step-text")).to_contain_text(hostile)
    cell(page, "Width", 1).fill("<img src=x>")
    button(page, "Pack").click()
    expect(page.locator("td.problem")).to_contain_text("<img src=x>")
    expect(page.locator("main img")).to_have_count(0)


def test_work_survives_a_reload_and_a_saved_job_reopens(page):
    pack_doors(page)
    page.reload()
    expect(page.locator("#height")).to_have_text("830 mm")
    saved = download(page, "Save job")
    assert boxes(stripfit.pack(saved)) == boxes(stripfit.pack([(600, 412.5, 3)], 1370, spacing=5))
    button(page, "Clear").click()
    expect(setting(page, "spacing")).to_have_value("")
    open_file(page, saved)
    expect(setting(page, "spacing")).to_have_value("5")
    expect(cell(page, "Name", 1)).to_have_value("Door")


def test_a_dropped_workbook_is_converted_to_the_unit_of_the_page(page, tmp_path):
    workbook = openpyxl.Workbook()
    for row in ("Breite (cm)", "Höhe (cm)"), (60, 41.25):
        workbook.active.append(row)
    workbook.save(tmp_path / "list.xlsx")
    button(page, "Load example").click()
    carry = """bytes => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], "list.xlsx"));
        return data;
    }"""
    page.dispatch_event(
        "main", "drop", {"dataTransfer": page.evaluate_handle(carry, list((tmp_path / "list.xlsx").read_bytes()))}
    )
    expect(cell(page, "Height", 1)).to_have_value("412.5")
    button(page, "Undo").click()
    expect(cell(page, "Name", 1)).to_have_value("Window left")


def test_pieces_and_rows_light_each_other_and_the_drawing_zooms(page):
    pack_doors(page)
    plain = drawing(page)
    page.locator("canvas").hover(position={"x": 120, "y": page.locator("canvas").bounding_box()["height"] / 2 + 60})
    expect(page.locator("tr.lit").get_by_label("Name")).to_have_value("Door")
    cell(page, "Name", 2).hover()
    assert drawing(page) == plain
    cell(page, "Name", 1).hover()
    assert drawing(page) != plain
    button(page, "Zoom in").click()
    assert drawing(page) != plain
    page.locator("canvas").press("0")
    assert drawing(page) == plain


def test_explain_steps_through_the_packing(page, tmp_path):
    stripfit.generate("example", 1).save(tmp_path / "example.json")
    open_file(page, tmp_path / "example.json")
    button(page, "Explain").click()
    expect(page.locator("#step-text")).to_have_text(re.compile(r"Piece 15 of 15.* in W.*\(0, 24\)"))
    whole = drawing(page)
    button(page, "Previous piece").click()
    page.get_by_label("Pieces placed").press("ArrowLeft")
    expect(page.locator("#step-text")).to_have_text(re.compile(r"Piece 13 of 15.* in Q.*\(14, 5\), on piece 6"))
    assert drawing(page) != whole


def test_a_problem_names_and_marks_the_field_of_the_page(page):
    page.get_by_role("button", name="Load example").click()
    for label, text, words in [
        ("Maximum length", "long", '“Maximum length” "long"'),
        ("Side margin", "700", "Two side"),
    ]:
        page.get_by_label(label).fill(text)
        page.locator("#pack").click()
        expect(page.locator("#problem")).to_contain_text(words)
        expect(page.get_by_label(label)).to_have_attribute("aria-invalid", "true")
        page.get_by_label(label).fill("")
    page.locator("#settings [name=width]").fill("1000")
    page.locator("[name=rotation]").select_option("")
    page.locator("#pack").click()
    expect(page.locator("td.problem")).to_have_text(re.compile("^1300 x 180 is too wide.*let it turn .“Rotation”.$"))
