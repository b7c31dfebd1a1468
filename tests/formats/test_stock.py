"""Files of a layout on stock, opened by independent readers. Each piece needs its own sheet, so the plan is fixed."""

import json
import re
import subprocess

import ezdxf
import numpy as np
import openpyxl
import pytest
from support import run

POINTS_IN_A_MILLIMETRE = 72 / 25.4
JOB = {
    "unit": "mm",
    "partial": True,
    "stock": [
        {"id": "=full", "width": 1000, "height": 2000, "quantity": 3, "price": 42.5, "material": "birch"},
        {"id": "rest", "width": 500, "height": 800, "quantity": 1, "price": 0, "material": "50%%d oak"},
    ],
    "items": [
        {"id": "side", "width": 1000, "height": 1500, "quantity": 5, "material": "birch"},
        {"id": "shelf", "width": 500, "height": 600, "material": "50%%d oak"},
    ],
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stock")
    (folder / "job.json").write_text(json.dumps(JOB))
    endings = ["json", "dxf", "plot.pdf", "pdf", "xlsx", "offcuts.csv"]
    result = run("pack", "job.json", *(f"--output=plan.{ending}" for ending in endings), cwd=folder)
    assert "the .dxf file lacks the pieces that are left out: 2 of 6" in result.stderr
    return folder


@pytest.fixture(scope="module")
def sheets(folder):
    return [JOB["stock"][index] for index in json.loads((folder / "plan.json").read_text())["sheet_stock"]]


def output(*command):
    return subprocess.run(command, capture_output=True, check=True, text=True).stdout


def test_the_dxf_has_every_sheet_at_its_own_size_with_its_piece_and_its_material(folder, sheets):
    document = ezdxf.readfile(folder / "plan.dxf")
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    outlines, pieces = (
        [np.array(outline.get_points("xy")) for outline in document.query(f'LWPOLYLINE[layer=="{layer}"]')]
        for layer in ("SHEET", "PIECES")
    )
    assert [tuple(np.ptp(points, axis=0)) for points in outlines] == [(s["width"], s["height"]) for s in sheets]
    for sheet in outlines:
        assert sum(((sheet.min(0) <= piece) & (piece <= sheet.max(0))).all() for piece in pieces) == 1
    notes = [note.dxf.text.replace("%%%", "%") for note in document.query('TEXT[layer=="SHEET"]')]
    assert [note.split(", ")[1] for note in notes] == [f"{sheet['material']} ({sheet['id']})" for sheet in sheets]


def test_the_plot_has_a_page_for_every_sheet_at_its_own_size(folder, sheets):
    pages = re.findall(r"size: +(\S+) x (\S+) pts", output("pdfinfo", "-l", "99", folder / "plan.plot.pdf"))
    sizes = np.array([(sheet["width"], sheet["height"]) for sheet in sheets])
    assert np.array(pages, float) / POINTS_IN_A_MILLIMETRE == pytest.approx(sizes, abs=0.01)
    notes = re.findall(r"sheet \d of 4: .* mm, (.*) \(", output("pdftotext", folder / "plan.plot.pdf", "-"))
    assert notes == [sheet["material"] for sheet in sheets]


def test_the_report_says_what_to_buy_and_draws_each_pattern_once(folder):
    text = output("pdftotext", "-layout", folder / "plan.pdf", "-")
    front = text.split("\f")[0]
    assert re.search(r"3 +1000 × 2000 mm +birch +=full +3 +42.50 +127.50", front)
    assert re.search(r"Missing\s+1 +side +1000 × 1500 mm +birch +2\n", front)
    assert re.search(r"Offcuts to keep.*\s3 +1000 × 500 mm +birch", front, re.DOTALL)
    assert sorted(re.findall(r"Pattern \d of 2: cut (\d)", text)) == ["1", "3"]
    assert re.search(r"side +1000 × 1500 mm +birch +3 of 5", front)


def test_the_workbook_keeps_names_as_text(folder):
    workbook = openpyxl.load_workbook(folder / "plan.xlsx")
    assert workbook.sheetnames == ["Placements", "Summary", "Stock needed", "Offcuts", "Left out"]
    assert list(workbook["Stock needed"].values)[1] == ("=full", 1000, 2000, "birch", 3, 3, 42.5, 127.5)
    assert "f" not in {cell.data_type for worksheet in workbook for row in worksheet for cell in row}


def test_the_next_job_is_cut_from_the_offcuts(folder):
    job = {"unit": "mm", "items": [{"width": 1000, "height": 500, "quantity": 3, "material": "birch"}]}
    (folder / "next.json").write_text(json.dumps(job))
    layout = json.loads(run("pack", "next.json", "--stock", "plan.offcuts.csv", "--json", cwd=folder).stdout)
    assert (layout["sheets"], layout["cost"]) == ([500] * 3, 0)
