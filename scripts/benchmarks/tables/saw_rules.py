"""Glass orders under all rules of a cutting table, and what single rules cost on ordinary orders."""

from dataclasses import replace
from pathlib import Path

from ..bench import Bench
from ..inputs import generated, published
from ..inputs.job import gap
from ..inputs.sets import SETS
from ..page import Row, markdown
from ..program import Case
from ..project import Unavailable, log
from .shop import PANELS, SAW, SHEET

SECONDS = 30
MILLION = 1e6
ORDER_SIZES = (10, 20, 40, 80)
ORDER_SEEDS = range(4)
RULES = ("--least-waste 10", "--least-waste 20", "--least-strip 100")


def by_peer(bench: Bench, batch: Path) -> float | None:
    """None if packingsolver has no whole layout in time, or fails."""
    try:
        area: float | None = bench.environment.call("packers.glass_by_packingsolver", batch, bench.seconds(SECONDS))
    except Unavailable:
        area = None
    log(f"{batch.name} by packingsolver: {area}")
    return area


def wastes(bench: Bench, batch: Path) -> list[float | None]:
    """At the default effort, in the time limit, and by packingsolver in that."""
    layouts = [bench.program.pack(batch, bench.budget(seconds)).layout for seconds in (None, SECONDS)]
    pieces = sum(piece["width"] * piece["height"] for piece in layouts[0]["placements"])
    areas = [*(layout["cost"] for layout in layouts), by_peer(bench, batch)]
    return [area and (area - pieces) / MILLION for area in areas]


def glass(bench: Bench) -> str:
    def totals(orders: list[list[float | None]]) -> list[str | None]:
        sums = [sum(filter(None, column)) if all(column) else None for column in zip(*orders, strict=True)]
        return [f"{total:.1f}" if total else None for total in sums] or [None] * 3

    bench.environment.prepare("packers")
    rows: list[Row] = []
    for name, others in published.GLASS_WASTE.items():
        orders = [wastes(bench, SETS[name].path(bench.public, each)) for each in bench.sample(list(SETS[name].files))]
        rows.append([f"`{name}`", len(orders), *totals(orders), *(f"{waste:.1f}" for waste in others)])
        finished = [order for order in orders if all(order)]
        if len(finished) < len(orders):
            rows.append(["those that packingsolver finishes", len(finished), *totals(finished), *[None] * len(others)])
    own = ["default effort", f"{SECONDS} s", f"packingsolver, {SECONDS} s"]
    return markdown(["set", "orders", *own, "winner, 180 s", "winner, 3600 s", "best known"], rows)


def cost_of_rules(bench: Bench) -> str:
    def row(title: str, cases: list[Case]) -> Row:
        def total(rule: str) -> float:
            ruled = ((job, f"{flags} --guillotine {rule} {bench.budget(None)}") for job, flags in cases)
            return sum(result.objective for result in bench.program.pack_all(ruled))

        plain = total("")
        return [title, len(cases), *(gap(total(rule), plain) for rule in RULES)]

    sizes = [(size, seed) for size in bench.sample(ORDER_SIZES) for seed in bench.sample(ORDER_SEEDS)]
    orders = [generated.job(f"random --size {size} --seed {seed} {PANELS}") for size, seed in sizes]
    rows = [
        row("on sheets", [(replace(job, stock=[SHEET]), SAW) for job in orders]),
        row("on a roll", [(job, f"{SAW} --width {SHEET.width}") for job in orders]),
        row("on a cut roll", [(job, f"{SAW} --width {SHEET.width} --max-length {SHEET.height}") for job in orders]),
        row("`furniture`", [(job, "") for job in bench.jobs("furniture")]),
    ]
    return markdown(["orders", "jobs", *(f"`{rule}`" for rule in RULES)], rows)
