"""Where the public files are. Nothing is measured, but so the page cannot differ from what is read."""

from ..bench import Bench
from ..inputs.sets import SETS
from ..page import Row, markdown


def sets(_: Bench) -> str:
    rows: list[Row] = []
    previous = None
    for name, public_set in SETS.items():
        place = public_set.place
        where = f"[{place.repository}]({place.address}), `{place.folder}`" if place != previous else "the same"
        rows.append([f"`{name}`", public_set.authors, where, public_set.subset, len(public_set.files)])
        previous = place
    return markdown(["set", "authors", "repository and folder", "files", "instances"], rows)
