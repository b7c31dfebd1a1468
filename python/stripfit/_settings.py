"""Keywords as the settings of the command line."""

from collections.abc import Iterable, Mapping

from stripfit import _native
from stripfit._defects import spell_defects
from stripfit._errors import StripfitError
from stripfit._keep import spell_keep
from stripfit._stock import spell_stock
from stripfit._values import Tape, Widths, decimal_mark, spell, to_json

# Each setting, and whether it may be a list.
_IS_REPEATABLE = dict(_native.settings())


def spell_settings(width: Widths, settings: Mapping[str, object]) -> list[tuple[str, str]]:
    """A name and a text for each value that is given."""
    if unknown := settings.keys() - _IS_REPEATABLE.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}; settings are {', '.join(_IS_REPEATABLE)}")
    mark = decimal_mark(settings.get("decimal"))
    given = {name: value for name, value in {"width": width, **settings}.items() if value is not None}
    return [(name, text) for name, value in given.items() for text in _texts(name, value, mark)]


def _texts(name: str, given: object, mark: str) -> list[str]:
    if name == "stock":
        return spell_stock(given, mark)
    if name == "defects":
        return spell_defects(given, mark)
    if name == "tapes":
        tapes = given if isinstance(given, Iterable) and not isinstance(given, str | Mapping) else [given]
        return [_tape_text(tape) for tape in tapes]
    if name in ("keep", "pin"):
        return [spell_keep(name, given)]
    if isinstance(given, Iterable) and not isinstance(given, str) and getattr(given, "ndim", 1) > 0:
        if name == "least_offcut":
            return ["; ".join(spell(side, mark) for side in given)]
        if _IS_REPEATABLE[name]:
            return [spell(value, mark) for value in given if value is not None]
    return [spell(given, mark)]


def _tape_text(tape: object) -> str:
    if isinstance(tape, str):
        return tape
    fields = vars(tape) if isinstance(tape, Tape) else tape
    if not isinstance(fields, Mapping):
        raise StripfitError(f'a tape is {tape!r:.60}; give a Tape, a dict, or a text such as "ABS white=2mm@0.90/m"')
    return to_json({name: spell(value) for name, value in fields.items() if value is not None}).decode()
