"""The work that each release left in the browser opens, whole. The samples are never edited."""

import json

import pytest
import stripfit
from actions import button, download, layout_file, pack, shown_layout, visit
from artwork import picture
from playwright.sync_api import expect
from support import ROOT

SAMPLES = ROOT / "tests/stored"


@pytest.mark.parametrize(("version", "length"), [(1, "1247.5"), (2, "1 sheet")])
def test_the_job_and_its_layout_come_back(page, version, length):
    stored = json.loads((SAMPLES / f"page-{version}.json").read_text())
    page.evaluate("stored => Object.assign(localStorage, stored)", stored)
    visit(page)
    expect(page.locator("#height")).to_contain_text(length)
    saved = stripfit.read(SAMPLES / f"page-{version}-job.json")
    assert stripfit.read(download(page, "Save job")).to_dict() == saved.to_dict()
    pack(page)
    assert len(stripfit.verify(saved, shown_layout(page)).placements) == 4
    expect(visit(page).locator("#height")).to_contain_text(length if version == 2 else "mm")
    expect(button(page, "Other jobs…")).to_be_hidden()


def test_the_pictures_come_back(page, tmp_path):
    """The second release kept them in a database of their own, by name."""
    row = {"id": "logo.png", "width": "", "height": "", "quantity": "2", "rotate": "", "material": "", "value": ""}
    rolls = [{"width": "10", "price": "", "per": ""}]
    job = {
        "rows": [{**row, "file": "logo.png"}],
        "rolls": rolls,
        "stock": [],
        "settings": {"supply": "roll", "unit": "in"},
    }
    store = """async ([job, bytes]) => {
        localStorage.setItem("stripfit-job/1", job);
        const opening = indexedDB.open("stripfit");
        opening.onupgradeneeded = () =>
            opening.result.createObjectStore("pictures", {keyPath: "name"})
                .put({name: "logo.png", file: new Blob([new Uint8Array(bytes)])});
        await new Promise((resolve) => (opening.onsuccess = resolve));
        opening.result.close();
    }"""
    page.evaluate(store, [json.dumps(job), list(picture(tmp_path / "logo.png", dpi=(300, 300)).read_bytes())])
    pack(visit(visit(page)))
    expect(page.locator("#height")).to_have_text("1 in")
    assert b"/Image" in layout_file(page, "print.pdf")
