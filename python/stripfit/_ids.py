"""Tells ids from quantities in the third place of tuples, where rectpack has the one and stripfit the other."""

from collections.abc import Sequence
from typing import Any

from stripfit._errors import StripfitError

# Only so many are looked at. More running ids would, as quantities, be refused as too many pieces.
MAX_IDS = 5000
# So many different numbers are seldom quantities if they lie close together and rise, or in any order.
_FEWEST_RISING = 5
_FEWEST_SHUFFLED = 6
# A few quantities below this are often in a row by chance, as 2, 3 and 4 are.
_LEAST_RARE = 10
# Quantities from the first of these are round unless they lie far apart, and from the second in any case.
_LEAST_LARGE = 100
_LEAST_HUGE = 10_000
_ROUND = 5


def refuse_ids(third_column: Sequence[Any]) -> None:
    """Raise an error if these numbers run like ids."""
    try:
        numbers = [int(value) for value in third_column]
    except (TypeError, ValueError, OverflowError):
        return
    if _run_like_ids(numbers):
        raise StripfitError(
            f"the third numbers ({numbers[0]}, {numbers[1]}, ...) run like ids, and would be taken as quantities; "
            'give each item as a dict or an Item, with the key "id" or "quantity", or write (width, height, 1, id)'
        )


def _run_like_ids(numbers: list[int]) -> bool:
    count = len(numbers)
    if count < 2 or len(set(numbers)) < count:
        return False
    least = min(numbers)
    span = max(numbers) - least + 1
    is_rising = numbers == sorted(numbers)
    if span <= 2 * count and (least == 0 or count >= (_FEWEST_RISING if is_rising else _FEWEST_SHUFFLED)):
        return True
    if span == count and (least >= _LEAST_RARE or (least == 1 and is_rising and count >= 3)):
        return True
    is_close = least >= _LEAST_LARGE and 10 * span <= least
    return (is_close or least >= _LEAST_HUGE) and any(number % _ROUND for number in numbers)
