"""Tables are formed, found on the page and replaced there, and what they rest on is checked."""

import pytest
from benchmarks import page, plot
from benchmarks.inputs.job import Rectangle
from benchmarks.project import PAGE, Unavailable
from benchmarks.tables import TABLES, engine, least_box, sources

TWO_TABLES = "Prose.\n<!-- table: a -->\n| old |\n<!-- end -->\n\n<!-- table: a-b -->\n<!-- end -->\nMore ×.\n"


def test_the_page_has_each_table_that_is_measured_and_no_other():
    text = PAGE.read_text()
    assert page.marked_names(text) == list(TABLES)
    unmarked = page.MARKED.sub("", text)
    assert [line for line in unmarked.splitlines() if line.startswith("| ---")] == ["| --- | --- |"], "the commands"


def test_the_page_names_the_files_that_are_read():
    assert sources.sets(None) in PAGE.read_text(), "run scripts/benchmark . sets"


def test_figures_are_rounded_and_set_to_the_right():
    table = page.markdown(["name", "count", "gap"], [["a", 1234, -0.001], ["b", None, 1.236]])
    assert table == "| name | count | gap |\n| --- | --: | --: |\n| a | 1,234 | 0.00 |\n| b | | 1.24 |\n"


def test_only_the_named_table_is_replaced(tmp_path):
    path = tmp_path / "page.md"
    path.write_text(TWO_TABLES)
    page.replace_table(path, "a", "| \\1 |\n")
    page.replace_table(path, "a-b", "| new |\n")
    assert path.read_text() == TWO_TABLES.replace("old", "\\1").replace("a-b -->\n", "a-b -->\n| new |\n")
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("text", ["Prose.\n", TWO_TABLES * 2, TWO_TABLES.replace("<!-- end -->\n", "", 1)])
def test_a_page_with_faulty_markers_stays_as_it_is(tmp_path, text):
    path = tmp_path / "page.md"
    path.write_text(text)
    with pytest.raises(Unavailable, match="table: a -->"):
        page.replace_table(path, "a", "| new |\n")
    assert path.read_text() == text


def test_one_table_is_taken_from_what_cargo_prints():
    table = "| a | b |\n| --- | --: |\n| 1 | 2 |\n"
    assert engine.only_table(f"\nrunning 0 tests\n\n{table}\n") == table
    for printed in "", table * 2:
        with pytest.raises(Unavailable):
            engine.only_table(printed)


def test_a_peers_layout_is_checked():
    sizes, first = [(2, 3), (4, 1)], Rectangle(0, 0, 2, 3)
    assert least_box.checked_area([first, Rectangle(2, 0, 1, 4)], sizes, rotate=True) == 12
    for second in Rectangle(2, 0, 1, 4), Rectangle(1, 2, 4, 1), Rectangle(-4, 0, 4, 1):
        with pytest.raises(Unavailable):
            least_box.checked_area([first, second], sizes, rotate=False)


def test_a_curve_is_the_mean_of_the_best_layouts_so_far():
    points = plot.mean_curve("set", [[(0.001, 8), (0.5, 2)], [(0.05, 4)]], seconds=10).points
    assert 0.05 <= points[0][0] < 0.06
    assert points[-1][0] == 10
    assert all(gap == (6 if time < 0.5 else 3) for time, gap in points)
