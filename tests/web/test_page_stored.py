"""The work that each release left in the browser opens, whole. The samples are never edited."""

import json

import pytest
import stripfit
from actions import download, pack, shown_layout
from playwright.sync_api import expect
from support import ROOT

SAMPLES = ROOT / "tests/stored"


@pytest.mark.parametrize(("version", "length"), [(1, "1247.5"), (2, "1 sheet")])
def test_the_job_and_its_layout_come_back(page, version, length):
    stored = json.loads((SAMPLES / f"page-{version}.json").read_text())
    page.evaluate("stored => Object.assign(localStorage, stored)", stored)
    page.reload()
    expect(page.locator("#height")).to_contain_text(length)
    saved = stripfit.read(SAMPLES / f"page-{version}-job.json")
    assert stripfit.read(download(page, "Save job")).to_dict() == saved.to_dict()
    pack(page)
    assert len(stripfit.verify(saved, shown_layout(page)).placements) == 4
