"""What is lost when one strategy of the search on rolls gets no share of the work."""

import re
from statistics import fmean

from ..bench import Bench
from ..inputs import generated
from ..inputs.job import Job
from ..page import Row, markdown
from ..project import Unavailable
from .roll_jobs import SPACED_ROLL

SECONDS = 0.6
SEEDS = range(2)
SHARE = re.compile(r"roll\.(\w+)_share")
# The first acts only in a least box, and the second only on pieces like the squares 1 to n.
FOR_OTHER_JOBS = {"reinsertion", "graded_profile_beam"}
INSTANCES = {
    "c": ["c41", "c51", "c61", "c71"],
    "bkw": ["bkw05", "bkw08", "bkw12"],
    "hopper-n": ["n2c", "n3a", "n4a", "n5a", "n7a"],
    "cx": ["cx00050", "cx00100"],
    "2sp": ["gcut02", "gcut04", "gcut08", "ngcut09"],
    "bwmv": ["class03_040_01", "class05_100_01", "class08_100_01", "class10_040_01"],
    "nice": ["nice2", "nice5"],
    "zdf": ["zdf06", "zdf09"],
}
#: The public instances have few equal pieces, so these jobs have so many sizes in so many copies each.
COPIES = ((5, 20), (20, 10), (5, 2000), (20, 1000))
SHOP_SIZES = (10, 30)
#: Some strategies work only on pieces that are graded from tiny to large, as these are.
SQUARES, SQUARES_WIDTH = 27, 74


def cases(bench: Bench) -> dict[str, tuple[Job, str]]:
    """Jobs and their flags, by what the table calls them."""
    found = {job.name: (job, "") for name, names in INSTANCES.items() for job in bench.jobs(name, names)}
    for sizes, copies in COPIES:
        job = generated.job(f"random --size {sizes} --copies {copies} {copies}")
        found[f"{sizes} sizes in {copies:,} copies"] = job, SPACED_ROLL
    for sizes in SHOP_SIZES:
        job = generated.job(f"random --size {sizes} --copies 1 4")
        found[f"a shop job of {sizes} sizes"] = job, f"{SPACED_ROLL} --rotate"
    found[f"squares 1 to {SQUARES}"] = (
        generated.job(f"consecutive-squares --size {SQUARES}"),
        f"--width {SQUARES_WIDTH}",
    )
    return dict(bench.sample(list(found.items())))


def strategy_names(bench: Bench) -> list[str]:
    names = [share[1] for share in map(SHARE.fullmatch, bench.program.tuned_names()) if share]
    names = [name for name in names if name not in FOR_OTHER_JOBS]
    if not names:
        raise Unavailable("stripfit's refusal of an unknown tuning names no share of a roll's strategy")
    return names


def contributions(bench: Bench) -> str:
    def gaps(tuning: str) -> dict[str, float]:
        budget = f"{bench.budget(SECONDS)} --threads 1"
        return {
            title: fmean(
                bench.program.pack(job, f"{flags} {budget} --seed {seed}", tuning).proven_gap for seed in SEEDS
            )
            for title, (job, flags) in jobs.items()
        }

    def row(name: str, without: dict[str, float]) -> Row:
        worst = max(jobs, key=lambda title: without[title] - with_all[title])
        most: Row = [worst, without[worst], with_all[worst]] if without[worst] > with_all[worst] else [None] * 3
        return [f"`{name}`", fmean(without.values()), *most]

    jobs = cases(bench)
    with_all = gaps("")
    left_out = {name: gaps(f"roll.{name}_share=0") for name in strategy_names(bench)}
    rows: list[Row] = [["none", fmean(with_all.values()), None, None, None]]
    rows += [row(name, left_out[name]) for name in sorted(left_out, key=lambda name: -fmean(left_out[name].values()))]
    return markdown(["left out", "mean gap", "where it shows most", "the gap there", "with all"], rows)
