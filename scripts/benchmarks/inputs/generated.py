"""Prints a seeded job as JSON, of a kind that `stripfit generate` lacks. Its other settings are flags of `pack`."""

import argparse
from collections.abc import Callable
from random import Random

from .job import Item, Job, Rectangle

#: The width of the roll and the sides of the pieces of a print shop, in millimetres.
SHOP_WIDTH = 1370
SHOP_SIDES = (80, 900)
DEFECT_SIDES = (10, 30)
#: Of so many parts of a tiling, one becomes a defect.
PARTS_PER_DEFECT = 5
#: The seed counts so many times and the size once, so that jobs of one seed do not begin alike.
SEED_WEIGHT = 1000


def chance_of(arguments: argparse.Namespace) -> Random:
    return Random(SEED_WEIGHT * arguments.seed + arguments.size)


def random(name: str, arguments: argparse.Namespace) -> Job:
    """pieces of random sizes, for a roll or for stock"""
    chance, steps = chance_of(arguments), 10**arguments.decimals

    def side() -> float:
        drawn = chance.randint(arguments.sides[0] * steps, arguments.sides[1] * steps)
        return drawn / steps if arguments.decimals else drawn

    def defect(width: int, length: int) -> Rectangle:
        x, y = chance.randrange(width - DEFECT_SIDES[1]), chance.randrange(length)
        return Rectangle(x, y, chance.randint(*DEFECT_SIDES), chance.randint(*DEFECT_SIDES))

    items = [
        Item(side(), side(), chance.randint(*arguments.copies) if arguments.copies else 1)
        for _ in range(arguments.size)
    ]
    count, *area = arguments.defects
    return Job(name, items, defects=[defect(*area) for _ in range(count)])


def consecutive_squares(name: str, arguments: argparse.Namespace) -> Job:
    """the squares 1 to K"""
    return Job(name, [Item(side, side) for side in range(1, arguments.size + 1)])


def flawed_tiling(name: str, arguments: argparse.Namespace) -> Job:
    """a square that is cut into K parts, of which a fifth become defects where they lie"""
    chance = chance_of(arguments)
    parts = [Rectangle(0, 0, arguments.side, arguments.side)]
    while len(parts) < arguments.size:
        # One of the larger parts is cut across its longer side.
        parts.sort(key=lambda part: part.width * part.height * chance.uniform(0.5, 1))
        x, y, width, height = parts.pop()
        longer = max(width, height)
        cut = chance.randint(max(1, longer // 4), longer * 3 // 4)
        if width >= height:
            parts += [Rectangle(x, y, cut, height), Rectangle(x + cut, y, width - cut, height)]
        else:
            parts += [Rectangle(x, y, width, cut), Rectangle(x, y + cut, width, height - cut)]
    chance.shuffle(parts)
    defects = arguments.size // PARTS_PER_DEFECT
    return Job(
        name, [Item(part.width, part.height) for part in parts[defects:]], arguments.side, defects=parts[:defects]
    )


def parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("scripts/benchmark job", description=__doc__)
    kinds = parser.add_subparsers(required=True, metavar="KIND")

    def kind(make: Callable[[str, argparse.Namespace], Job]) -> argparse.ArgumentParser:
        options = kinds.add_parser(make.__name__.replace("_", "-"), help=make.__doc__, description=make.__doc__)
        options.add_argument("--size", type=int, required=True, metavar="K", help="the number of sizes")
        options.add_argument("--seed", type=int, default=0, metavar="N")
        options.set_defaults(make=make)
        return options

    options = kind(random)
    options.add_argument("--sides", type=int, nargs=2, default=SHOP_SIDES, metavar=("LEAST", "MOST"))
    options.add_argument("--copies", type=int, nargs=2, metavar=("LEAST", "MOST"), help="of each size")
    options.add_argument("--decimals", type=int, default=0, metavar="N", help="the decimal places of a side")
    options.add_argument("--defects", type=int, nargs=3, default=[0], metavar=("COUNT", "WIDTH", "LENGTH"))
    kind(consecutive_squares)
    kind(flawed_tiling).add_argument("--side", type=int, default=100, help="of the square")
    return parser


def job(command: str) -> Job:
    """The tables get their jobs here too, so that the name of each in the log is the command that prints it."""
    options = parser()
    arguments = options.parse_args(command.split())
    try:
        made: Job = arguments.make(f"job {command}", arguments)
    except ValueError:
        options.error("these numbers leave nothing to draw from")
    return made
