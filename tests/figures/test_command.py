"""scripts/benchmark in quick runs, on files that are made here."""

import json
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from benchmarks import page
from benchmarks.bench import QUICK_SAMPLE
from benchmarks.inputs.published import ISH
from benchmarks.inputs.sets import SETS, STRIPS
from benchmarks.program import Program
from benchmarks.project import PAGE
from support import COMMAND, ROOT, run


def benchmark(*arguments, status=0):
    command = [ROOT / "scripts" / "benchmark", *arguments]
    result = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert result.returncode == status, result.stderr
    return result


def tables(path):
    return {block[1]: block[2] for block in page.MARKED.finditer(path.read_text())}


@pytest.fixture
def public(tmp_path):
    """The strips of a quick run. Each is 5 long at best, and states a bound of 4."""
    folder = tmp_path / "public" / "Strip-Packing" / STRIPS.folder
    folder.mkdir(parents=True)
    for name in ISH:
        for file in list(SETS[name].files.values())[:QUICK_SAMPLE]:
            (folder / file).write_text("10 4\n2\n4 5\n6 3\n")
    return tmp_path / "public"


def test_a_copy_of_the_page_gets_a_table_and_the_plot(public, tmp_path):
    copy = tmp_path / "copy.md"
    shutil.copy(PAGE, copy)
    benchmark(public, "rolls", "--quick", "--program", COMMAND, "--page", copy)
    assert "| `c` | 2 | 25.00 | 0.22 | 0.43 | 0.00 | 2 | 0 |\n" in tables(copy)["rolls"]
    assert [name for name, table in tables(copy).items() if table != tables(PAGE)[name]] == ["rolls"]
    drawing = ElementTree.parse(tmp_path / "images" / "gap-against-time.svg")
    assert "c (2)" in drawing.getroot().itertext()


def test_a_missing_set_is_named_and_the_other_tables_still_run(tmp_path):
    before = PAGE.read_bytes()
    result = benchmark(tmp_path, "mixed-stock", "cut-rolls", "--quick", "--program", COMMAND, status=1)
    assert f"{tmp_path}/packingsolver/data/rectangle_raw/hopper2001b/M1a is missing" in result.stderr
    assert "git clone https://github.com/fontanf/packingsolver" in result.stderr
    assert "| 80 to 600 | 5 | 1,600 |" in result.stdout
    assert PAGE.read_bytes() == before


def test_a_quick_run_never_writes_to_the_page(tmp_path):
    assert "name a copy" in benchmark(tmp_path, "sets", "--quick", "--page", PAGE, status=2).stderr


def test_every_share_of_a_roll_is_learnt_from_the_program(tmp_path):
    names = Program(COMMAND, tmp_path).strategies("roll")
    assert {"bands", "beam_search"} <= set(names)
    assert "dive" not in names


def test_a_printed_job_is_packed():
    job = benchmark("job", "consecutive-squares", "--size", "3").stdout
    assert json.loads(run("pack", "-", "--width", "5", "--json", input=job).stdout)["height"] == 3
