"""DataFrames of pandas and of Polars, and tables of Arrow, without importing any of them."""

import csv
import io
import math
from typing import Any

from stripfit._values import spell


def is_pandas(value: object) -> bool:
    """Whether it is a DataFrame of pandas, or one that works alike."""
    return hasattr(value, "columns") and hasattr(value, "to_csv")


def is_frame(value: object) -> bool:
    """Whether it is a table of any of these kinds. Iterating over one gives its columns or titles, and not its rows."""
    return is_pandas(value) or hasattr(value, "iter_rows") or hasattr(value, "column_names")


def titles(frame: Any) -> list[Any]:
    """The titles of the columns."""
    return list(frame.column_names if hasattr(frame, "column_names") else frame.columns)


def is_untitled(frame: Any) -> bool:
    """Whether the titles only number the columns, as they do in a table that was made of an array."""
    return all(title in (number, f"column_{number}") for number, title in enumerate(titles(frame)))


def rows(frame: Any) -> list[tuple[Any, ...]]:
    """The cells of each row, with None for a missing one."""
    if is_pandas(frame):
        return list(frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None))
    cells = frame.iter_rows() if hasattr(frame, "iter_rows") else zip(*frame.to_pydict().values(), strict=True)
    return [tuple(None if isinstance(cell, float) and math.isnan(cell) else cell for cell in row) for row in cells]


def records(frame: Any) -> list[dict[Any, Any]]:
    """The cells of each row by their titles."""
    keys = titles(frame)
    return [dict(zip(keys, row, strict=True)) for row in rows(frame)]


def to_text(frame: Any, mark: str) -> str:
    """The table as CSV, with this decimal mark."""
    if is_pandas(frame):
        return str(frame.to_csv(index=False, float_format=lambda number: spell(number, mark)))
    text = io.StringIO()
    spelled = ([spell(cell, mark) if isinstance(cell, float) else cell for cell in row] for row in rows(frame))
    csv.writer(text, lineterminator="\n").writerows([titles(frame), *spelled])
    return text.getvalue()
