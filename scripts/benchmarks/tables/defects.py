"""Prints what defects cost, as docs/benchmarks.md gives it.

usage: measure_defects.py [SECONDS]

It needs `pip install .`.
"""

import random
import statistics
import sys
import time
from typing import Any

import stripfit

TILING_SIDES = (100, 600)
TILING_PIECES = (30, 60, 100, 200, 500)
ORDER_PIECES = (50, 100, 300)
SEEDS = range(2)

Rectangle = tuple[int, int, int, int]


def tiling(side: int, count: int, chance: random.Random) -> list[Rectangle]:
    """A square, of which one of the larger parts is cut across its longer side again and again."""
    parts = [(0, 0, side, side)]
    while len(parts) < count:
        parts.sort(key=lambda part: part[2] * part[3] * chance.uniform(0.5, 1))
        x, y, width, height = parts.pop()
        longer = max(width, height)
        cut = chance.randint(max(1, longer // 4), longer * 3 // 4)
        if width >= height:
            parts += [(x, y, cut, height), (x + cut, y, width - cut, height)]
        else:
            parts += [(x, y, width, cut), (x, y + cut, width, height - cut)]
    chance.shuffle(parts)
    return parts


def tiling_gap(side: int, count: int, seed: int, settings: dict[str, Any]) -> float:
    parts = tiling(side, count, random.Random(1000 * seed + count))
    sizes = [part[2:] for part in parts[count // 5 :]]
    return 100 * (stripfit.pack(sizes, side, defects=parts[: count // 5], **settings).height / side - 1)


def order_loss(count: int, seed: int, settings: dict[str, Any]) -> float:
    chance = random.Random(1000 * seed + count)
    sizes = [(chance.randint(80, 600), chance.randint(80, 600)) for _ in range(count)]
    even = stripfit.pack(sizes, 1370, spacing=5, rotate=True, **settings).height
    defects = [
        (chance.randrange(1340), chance.randrange(int(even)), chance.randint(10, 30), chance.randint(10, 30))
        for _ in range(5)
    ]
    return 100 * (stripfit.pack(sizes, 1370, spacing=5, rotate=True, defects=defects, **settings).height / even - 1)


def pass_seconds(pieces: int, defects: int) -> float:
    chance = random.Random(0)
    sizes = [(chance.randint(10, 200), chance.randint(10, 200)) for _ in range(pieces)]
    flaws = [(chance.randrange(1000), chance.randrange(12 * pieces), 10, 10) for _ in range(defects)]
    job = stripfit.Job(sizes, 1000, defects=flaws)
    began = time.perf_counter()
    stripfit.pack(job, order="fqw")
    return time.perf_counter() - began


def row(name: str, values: list[float]) -> None:
    print(name, *(f"{value:.2f}" for value in values), f"mean {statistics.fmean(values):.2f}", sep=" | ", flush=True)


def main(seconds: float) -> None:
    print("tilings, % above the square", *TILING_PIECES, sep=" | ")
    for side in TILING_SIDES:
        for guillotine in (False, True):
            settings = {"guillotine": guillotine, "time_limit": seconds}
            gaps = [
                statistics.fmean(tiling_gap(side, count, seed, settings) for seed in SEEDS) for count in TILING_PIECES
            ]
            row(f"side {side}, guillotine={guillotine}", gaps)
    print("orders, % longer with five defects", *ORDER_PIECES, sep=" | ")
    rules: list[dict[str, Any]] = [{}, {"guillotine": True}, {"max_length": 2000}]
    for rule in rules:
        row(str(rule), [statistics.fmean(order_loss(count, seed, rule) for seed in SEEDS) for count in ORDER_PIECES])
    ratio = pass_seconds(95_000, 5_000) / pass_seconds(100_000, 0)
    print(f"one pass with 95,000 pieces and 5,000 defects takes {ratio:.2f} times as long as with 100,000 pieces")


if __name__ == "__main__":
    main(float(sys.argv[1]) if len(sys.argv) > 1 else 4)
