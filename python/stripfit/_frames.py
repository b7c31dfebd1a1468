"""What a DataFrame of placements says of each piece beyond its place."""

from collections.abc import Mapping
from typing import Any

from stripfit import _native
from stripfit._tables import records, titles

#: The columns that every such DataFrame starts with. It has the last only if some piece is done.
PLACEMENT_COLUMNS = ("item", "id", "x", "y", "width", "height", "rotated", "sheet", "kept", "done")


def placement_frame(layout: _native.Layout, origin: Any) -> Any:
    """The placements with their edge banding, the index of the `origin` of their items, and the extra columns."""
    import pandas

    frame = pandas.DataFrame(layout.placements(), columns=PLACEMENT_COLUMNS)
    if not frame["done"].any():
        del frame["done"]
    banding_titles, banding = layout.banding()
    if banding_titles:
        frame = frame.join(pandas.DataFrame(banding, columns=banding_titles))
    for title, values in _item_columns(dict(layout.extra_columns()), origin):
        frame[_distinct(title, frame.columns)] = pandas.Series(values).iloc[frame["item"]].array
    return frame


def _item_columns(extra: Mapping[str, list[str]], origin: Any) -> list[tuple[Any, Any]]:
    if origin is None:
        return list(extra.items())
    index = origin.index
    # The column "item" already says that much.
    is_count = index.names == [None] and index.tolist() == list(range(len(index)))
    unnamed = "index" if index.nlevels == 1 else "level_{}"
    levels = [(name or unnamed.format(level), index.get_level_values(level)) for level, name in enumerate(index.names)]
    # The reader has the cells as text, and the DataFrame has them with their types.
    own = {" ".join(str(title).split()): (title, column) for title, column in reversed(list(origin.items()))}
    return ([] if is_count else levels) + [own.get(title, (title, texts)) for title, texts in extra.items()]


def _distinct(title: Any, taken: Any) -> Any:
    candidate, number = title, 1
    while candidate in taken:
        number += 1
        candidate = f"{title} ({number})"
    return candidate


def place_records(frame: Any) -> list[dict[Any, Any]]:
    """The rows of a DataFrame of placements, without the columns that came from the items."""
    own = [title for title, known in zip(titles(frame), PLACEMENT_COLUMNS, strict=False) if title == known]
    return [{title: row[title] for title in own} if "kept" in own else row for row in records(frame)]
