"""Markdown tables, and their places on the page."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from .project import Unavailable

#: A float gets two decimal places, and None leaves its cell empty.
Cell = str | int | float | None
Row = Sequence[Cell]

MARKED = re.compile(r"^<!-- table: ([\w-]+) -->\n((?:(?!<!--).*\n)*)<!-- end -->$", re.MULTILINE)
#: It may be bold or have a unit. A dash stands for a figure that a peer did not give.
FIGURE = re.compile(r"[-\d.,*]*( m?s| ± [\d.]+)?|–|default|one pass")


def shown(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.2f}".replace("-0.00", "0.00")
    return f"{cell:,}" if isinstance(cell, int) else cell or ""


def markdown(titles: Sequence[str], rows: Iterable[Row]) -> str:
    """Columns of figures are set to the right."""
    texts = [[shown(cell) for cell in row] for row in rows]
    columns = list(zip(titles, *texts, strict=True))
    rule = ["--:" if all(map(FIGURE.fullmatch, column[1:])) else "---" for column in columns]
    return "".join(
        "|" + "".join(f" {text} |" if text else " |" for text in row) + "\n" for row in [titles, rule, *texts]
    )


def marked_names(text: str) -> list[str]:
    return [block[1] for block in MARKED.finditer(text)]


def check_markers(page: Path, name: str) -> None:
    if marked_names(page.read_text("utf-8")).count(name) != 1:
        raise Unavailable(f"{page} needs the lines <!-- table: {name} --> and <!-- end -->, once")


def replace_table(page: Path, name: str, table: str) -> None:
    """The page is read anew, since its prose may have been edited during a long run."""

    def renewed(block: re.Match[str]) -> str:
        return f"<!-- table: {name} -->\n{table}<!-- end -->" if block[1] == name else block[0]

    check_markers(page, name)
    write_whole(page, MARKED.sub(renewed, page.read_text("utf-8")))


def write_whole(path: Path, text: str) -> None:
    """A run that is stopped leaves the old file or the new one."""
    path.parent.mkdir(exist_ok=True)
    draft = path.with_name(f".{path.name}.new")
    try:
        draft.write_text(text, "utf-8")
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
