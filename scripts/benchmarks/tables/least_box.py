"""The least box: for Korf's squares, and for sprites beside other packers.

The crates fill a given box, so box_peers/ gives each the same search for the least one. rectangle-packer has a search
of its own, and turns nothing. Every peer's layout is checked here.
"""

import subprocess
from collections.abc import Sequence
from pathlib import Path

from ..bench import Bench
from ..inputs import generated, published
from ..inputs.job import Item, Job, Rectangle, by_size
from ..inputs.sets import SETS
from ..page import Cell, Row, markdown
from ..program import Result
from ..project import BUILD_FOLDER, Unavailable, build, log, run_tool

SQUARE_RANGES = (range(1, 21), range(21, 26))
SQUARES_SECONDS = 10

SHORT_BUDGET = "--time-limit 50ms"
SHORT_SEEDS = range(10)

COMPARED_SQUARES = (15, 25)
CRATES = ("binpack2d", "crunch", "etagere", "guillotiere", "rectangle-pack", "texture_packer")
MANIFEST = Path(__file__).parents[1] / "box_peers" / "Cargo.toml"
CRATE_SECONDS = 1
#: A peer that has no layout by then is stopped.
PEER_TIMEOUT = 5

#: A width and a height for each piece.
Sizes = list[tuple[int, int]]


def least_box(bench: Bench, job: Job, flags: str) -> Result:
    return bench.program.pack(job, f"--width auto {flags}")


def box_area(result: Result) -> int:
    return int(result.layout["width"] * result.height)


def squares(bench: Bench) -> str:
    def row(sizes: range) -> Row:
        flags = f"{bench.budget(SQUARES_SECONDS)} --verbose"
        tried = bench.sample(sizes)
        results = {size: least_box(bench, generated.job(f"consecutive-squares --size {size}"), flags) for size in tried}
        times = [
            next(step.seconds for step in result.steps if step.width * step.height == box_area(result))
            for size, result in results.items()
            if box_area(result) == published.LEAST_AREAS[size - 1]
        ]
        proven = sum(result.is_optimal for result in results.values())
        return [f"{tried[0]} to {tried[-1]}", len(tried), len(times), max(times, default=None), proven]

    return markdown(["n", "jobs", "reached", "the last after, s", "proven least"], map(row, SQUARE_RANGES))


def from_picture(bench: Bench, name: str) -> Job:
    """rectpack2D publishes no sizes, only pictures with a colour for each piece. Its figures show a misreading."""
    path = SETS["rectpack2d"].path(bench.public, name)
    job = Job(name, by_size(Item(*size) for size in bench.environment.call("sprites.sizes_in", path)))
    atlas = published.RECTPACK2D[name]
    if job.area != (covered := atlas.width * atlas.height - atlas.empty_pixels):
        raise Unavailable(f"the pieces in {path} cover {job.area} pixels, and not the published {covered}")
    return job


def against_pictures(bench: Bench) -> str:
    def row(job: Job) -> Row:
        def empty_pixels(flags: str) -> int:
            return box_area(least_box(bench, job, f"--rotate {flags}")) - int(job.area)

        worst = max(empty_pixels(f"{SHORT_BUDGET} --seed {seed}") for seed in bench.sample(SHORT_SEEDS))
        return [f"`{job.name}`", published.RECTPACK2D[job.name].empty_pixels, worst, empty_pixels(bench.budget(None))]

    jobs = [from_picture(bench, name) for name in published.RECTPACK2D]
    titles = ["set", "rectpack2D's picture", "stripfit, worst of ten seeds in 50 ms", "stripfit, default"]
    return markdown(titles, map(row, jobs))


def checked_area(places: Sequence[Rectangle], sizes: Sizes, rotate: bool) -> int:
    """The area of the box round a layout that has every piece once, and no overlap."""
    shape = sorted if rotate else list
    if sorted(shape(place[2:]) for place in places) != sorted(shape(size) for size in sizes):
        raise Unavailable("a peer's layout has other pieces than the job")
    if min(min(place.x, place.y) for place in places) < 0:
        raise Unavailable("a peer's piece lies outside the box")
    # A bit for each pixel of a row.
    covered = [0] * max(place.y + place.height for place in places)
    for x, y, width, height in places:
        pixels = ((1 << width) - 1) << x
        for row in range(y, y + height):
            if covered[row] & pixels:
                raise Unavailable(f"a peer's piece at {x}, {y} overlaps another")
            covered[row] |= pixels
    return len(covered) * max(place.x + place.width for place in places)


def places_by_peer(bench: Bench, driver: Path, peer: str, sizes: Sizes, rotate: bool) -> list[Rectangle]:
    """None in time gives an empty list."""
    try:
        if peer not in CRATES:
            return [
                Rectangle(*place) for place in bench.environment.call("box_packer.pack", sizes, timeout=PEER_TIMEOUT)
            ]
        command = driver, peer, str(bench.seconds(CRATE_SECONDS)), "rotate" if rotate else "fixed"
        printed = run_tool(
            *command, given="".join(f"{width} {height}\n" for width, height in sizes), timeout=PEER_TIMEOUT
        )
    except subprocess.TimeoutExpired:
        return []
    return [Rectangle(*map(int, line.split())) for line in printed.splitlines()]


def against_peers(bench: Bench) -> str:
    def row(title: str, job: Job, rotate: bool) -> Row:
        def waste(area: int) -> float:
            return 100 * (1 - job.area / area)

        def peer_cell(peer: str) -> Cell:
            log(f"{job.name} {peer}")
            places = places_by_peer(bench, driver, peer, sizes, rotate)
            return waste(checked_area(places, sizes, rotate)) if places else "–"

        sizes = [(int(item.width), int(item.height)) for item in job.items for _ in range(item.quantity)]
        turning = "--rotate" if rotate else ""
        short, default = (least_box(bench, job, f"{turning} {budget}") for budget in (SHORT_BUDGET, bench.budget(None)))
        own = waste(box_area(short)), waste(box_area(default)), f"{default.usage.seconds:.1f}"
        others = None if rotate else peer_cell("rectangle-packer"), *map(peer_cell, CRATES)
        return [title, job.pieces, "yes" if rotate else "no", *own, *others]

    sprites = [*bench.jobs("magnum"), *(from_picture(bench, name) for name in published.RECTPACK2D)]
    driver = build(MANIFEST, BUILD_FOLDER / "box-peers", "box-peers")
    bench.environment.prepare("box_packer")
    jobs = bench.sample(sorted(sprites, key=lambda job: job.name))
    rows = [row(f"`{job.name}`", job, rotate) for job in jobs for rotate in (False, True)]
    for size in COMPARED_SQUARES:
        rows.append(row(f"squares 1 to {size}", generated.job(f"consecutive-squares --size {size}"), rotate=False))
    titles = ["set", "pieces", "turning", "stripfit, 50 ms", "default", "its seconds", "rectangle-packer", *CRATES]
    return markdown(titles, rows)
