"""Strip packing: rectangles on a roll of fixed width, with a proven bound on the distance from the optimum.

>>> import stripfit
>>> layout = stripfit.pack([(600, 412.5), (250, 1200, 2)], width=1370, rotate=True, spacing=5)
>>> layout.height, layout.optimal
(922.5, True)
"""

from stripfit._analysis import Analysis, explain
from stripfit._atlas import Atlas, AtlasPage, atlas
from stripfit._errors import InternalError, InvalidLayoutError, Problem, StripfitError
from stripfit._items import Item
from stripfit._job import Job, generate, read
from stripfit._layout import Cut, Layout, Offcut, Outcome, Placement, Sawing, read_layout, verify
from stripfit._native import VERSION as _VERSION
from stripfit._pack import Progress, pack
from stripfit._values import Defect, Stock, Tape

__version__: str = _VERSION

__all__ = [
    "Analysis",
    "Atlas",
    "AtlasPage",
    "Cut",
    "Defect",
    "InternalError",
    "InvalidLayoutError",
    "Item",
    "Job",
    "Layout",
    "Offcut",
    "Outcome",
    "Placement",
    "Problem",
    "Progress",
    "Sawing",
    "Stock",
    "StripfitError",
    "Tape",
    "atlas",
    "explain",
    "generate",
    "pack",
    "read",
    "read_layout",
    "verify",
]

# Pickles and tracebacks then name the public place, which does not change.
for _name in __all__:
    globals()[_name].__module__ = __name__
