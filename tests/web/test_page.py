"""The page in a real browser."""

import itertools
import json
import re
import time
import urllib.error
import urllib.request

import pytest
import stripfit
from actions import (
    CELLS,
    FIRST_COLOUR,
    button,
    cell,
    download,
    drawing,
    layout_file,
    open_file,
    pack,
    pack_doors,
    pack_job,
    paste,
    setting,
    shown_layout,
    type_in,
    visit,
    where,
)
from paper import page_texts
from playwright.sync_api import expect
from support import boxes

#: No search proves this one optimal, so only Stop ends it.
HARD = stripfit.generate("roll", 300)


def start_long_search(page, tmp_path):
    HARD.save(tmp_path / "hard.json")
    open_file(page, tmp_path / "hard.json")
    setting(page, "time").fill("600")
    button(page, "Pack").click()
    expect(page.locator("#height")).not_to_be_empty()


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
    endings = page.locator("#format option:not([hidden])").evaluate_all(
        "options => options.map(option => option.value)"
    )
    assert set(endings) == {*starts, "plot.pdf", "labels.pdf", "cut.svg"}
    files = {}
    for ending in endings:
        files[ending] = layout_file(page, ending)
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


def test_a_hostile_id_stays_text(page):
    hostile = '<img src=x onerror="alert(1)"><b>&'
    paste(page, json.dumps({"name": hostile, "width": 10, "items": [{"id": hostile, "width": 10, "height": 10}]}))
    expect(cell(page, "Name", 1)).to_have_value(hostile)
    button(page, "Pack").click()
    expect(page.locator("#status")).to_contain_text("Done")
    page.locator("#canvas").hover()
    expect(page.locator("#pointed")).to_contain_text(hostile)
    button(page, "Explain").click()
    expect(page.locator("#step-text")).to_contain_text(hostile)
    cell(page, "Width", 1).fill("<img src=x>")
    button(page, "Pack").click()
    expect(page.locator("td.problem")).to_contain_text("<img src=x>")
    expect(page.locator("main img")).to_have_count(0)


def test_work_survives_a_reload_and_a_saved_job_reopens(page):
    pack_doors(page)
    visit(page)
    expect(page.locator("#height")).to_have_text("830 mm")
    saved = download(page, "Save job")
    assert boxes(stripfit.pack(saved)) == boxes(stripfit.pack([(600, 412.5, 3)], 1370, spacing=5))
    button(page, "Clear").click()
    expect(setting(page, "spacing")).to_have_value("")
    open_file(page, saved)
    expect(setting(page, "spacing")).to_have_value("5")
    expect(cell(page, "Name", 1)).to_have_value("Door")


def test_pieces_and_rows_light_each_other_and_the_drawing_zooms(page):
    pack_doors(page)
    plain = drawing(page)
    rows, columns = where(page, FIRST_COLOUR)
    page.locator("#canvas").hover(position={"x": int(columns[-1]) - 5, "y": int(rows[-1]) - 5})
    expect(page.locator("tr.lit").get_by_label("Name")).to_have_value("Door")
    cell(page, "Name", 2).hover()
    assert drawing(page) == plain
    cell(page, "Name", 1).hover()
    assert drawing(page) != plain
    button(page, "Zoom in").click()
    assert drawing(page) != plain
    page.locator("#canvas").press("0")
    assert drawing(page) == plain


def test_a_problem_names_and_marks_the_field_of_the_page(page):
    button(page, "Load example").click()
    expect(page.locator("#status")).to_contain_text("Done")
    for name, text, words in ("max_length", "long", '“Maximum length” "long"'), ("side_margin", "700", "Two side"):
        setting(page, name).fill(text)
        page.locator("#options summary").click()
        button(page, "Pack").click()
        expect(page.locator("#options .problem")).to_contain_text(words)
        expect(page.locator(f"[name={name}]")).to_be_focused()
        setting(page, name).fill("")
    setting(page, "width").fill("1000")
    setting(page, "rotation").select_option("")
    button(page, "Pack").click()
    expect(page.locator("td.problem")).to_have_text(re.compile("^1300 x 180 is too wide.*let it turn .“Rotation”.$"))


def test_explain_starts_at_the_first_piece_and_ends_with_the_guarantee(page):
    button(page, "Explain").click()
    text = page.locator("#step-text")
    expect(text).to_have_text(re.compile(r"Piece 1 of 15.* tallest .* start of the roll .*\(0, 0\)"))
    first = drawing(page)
    page.get_by_role("slider").fill("12")
    button(page, "Next step").click()
    expect(text).to_have_text(re.compile(r"Piece 13 of 15.* in Q.* rests on piece 6.*\(14, 5\)"))
    assert drawing(page) != first
    page.get_by_role("slider").press("End")
    expect(text).to_contain_text("2 + 1/6 = 13/6")
    for name in "one-third", "checkerboard", "checkerboard-tall":
        page.get_by_role("slider").press("End")
        page.locator("#subject").select_option(name)
        expect(text).to_contain_text("Piece 1 of")


def test_a_long_roll_is_folded_so_that_all_of_it_shows(page):
    pack_job(page, {"width": 1000, "items": [{"width": 1000, "height": 15_000}]})
    rows, columns = where(page, FIRST_COLOUR)
    edges = sorted(set(columns.tolist()))
    folds = 1 + sum(after - before > 3 for before, after in itertools.pairwise(edges))
    assert folds > 2
    assert len(rows) / (len(edges) / folds) ** 2 == pytest.approx(15, rel=0.05)


def test_rolls_are_compared_by_their_prices_and_each_can_be_viewed(page):
    pack_doors(page)
    page.get_by_label("Price, roll 1").fill("€20")
    button(page, "Compare another width").click()
    type_in(page, "610\t€10")
    page.get_by_label("Priced, roll 2").select_option("per m²")
    pack(page)
    expect(page.locator("#cost")).to_have_text("€7.61")
    expect(page.locator("#width-rows tr")).to_contain_text(["830 mm", "1247.5 mm"])
    button(page, "View 1370 mm").click()
    expect(page.locator("#cost")).to_have_text("€16.60")
    assert shown_layout(page)["width"] == 1370


def test_an_outdated_layout_is_not_handed_out_without_a_word(page):
    pack_doors(page)
    cell(page, "Copies", 1).fill("5")
    expect(page.locator("#outdated")).to_be_visible()
    page.get_by_label("Format to download").select_option("json")
    for answer, count in ("Download the old layout", 3), ("Pack first", 5):
        button(page, "Download").click()
        assert len(json.loads(download(page, answer).read_text())["placements"]) == count
    expect(page.locator("#outdated")).to_be_hidden()


def test_printing_prints_the_report(page):
    pack_doors(page)
    page.evaluate("() => void (window.print = () => (window.isPrinted = true))")
    button(page, "Print").click()
    page.wait_for_function("() => window.isPrinted")
    printed, report = page_texts(page.pdf(prefer_css_page_size=True)), page_texts(layout_file(page, "pdf"))
    assert [sorted(text.split()) for text in printed] == [sorted(text.split()) for text in report]


def test_the_job_is_saved_when_the_server_has_stopped(page, server):
    pack_doors(page)
    server.kill()
    server.wait()
    button(page, "Pack").click()
    expect(page.locator("#problem")).to_contain_text("does not answer")
    assert stripfit.pack(download(page, "Save job")).height == 830


@pytest.mark.parametrize("supply", ["Roll", "Sheets or bars"])
def test_on_a_phone_the_example_packs_and_nothing_scrolls_sideways(page, supply):
    page.set_viewport_size({"width": 390, "height": 800})
    page.get_by_text(supply, exact=True).first.click()
    button(page, "Load example").click()
    expect(page.locator("#status")).to_contain_text("Done")
    assert cell(page, "Name", 1).bounding_box()["width"] > 100
    assert page.evaluate("[document.documentElement, scroller].map((box) => box.scrollWidth - box.clientWidth)") == [
        0,
        0,
    ]


def test_a_job_with_a_problem_is_saved_after_a_question(page):
    pack_doors(page)
    setting(page, "width").fill("500")
    button(page, "Save job").click()
    assert stripfit.pack(download(page, "Save anyway"), 1370).height == 830
