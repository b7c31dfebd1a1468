"""stripfit beside the packers on PyPI, with fixed orientation. Their results are taken as they report them."""

from statistics import fmean

from ..bench import Bench
from ..environment import PEER_VERSIONS
from ..inputs.job import Job, gap
from ..page import Row, markdown
from ..project import log

OWN_SECONDS = 1
PEER_SECONDS = 5
#: A note on each peer, and whether it takes a time limit.
PEERS = {
    "packingsolver": ("open dimension", True),
    "spyrrow": ("which is made for polygons", True),
    "rectpack": ("MaxRectsBl by area", False),
}
INSTANCES = {
    "c": [f"c{group}1" for group in range(1, 8)],
    "hopper-n": [f"n{group}a" for group in range(1, 8)],
    "bkw": ["bkw02", "bkw04", "bkw06", "bkw08", "bkw10"],
    "cx": ["cx00050", "cx00100"],
    "nice": ["nice1", "nice2", "nice3", "nice4"],
    "2sp": ["gcut04", "gcut08"],
    "bwmv": [f"class{group:02}_100_01" for group in range(1, 11)],
}

STAGES = 3
GUILLOTINE_SECONDS = 2
#: The title of each row, its instances in words, and the instances of each set.
GUILLOTINE_ROWS: list[tuple[str, str, dict[str, list[str]]]] = [
    ("`c`", "c11, c31, c51, c71", {"c": ["c11", "c31", "c51", "c71"]}),
    ("`bkw`", "numbers 4, 8, 10 and 12", {"bkw": ["bkw04", "bkw08", "bkw10", "bkw12"]}),
    ("`hopper-n`", "N1a, N3a, N5a, N7a", {"hopper-n": ["n1a", "n3a", "n5a", "n7a"]}),
    (
        "`bwmv`, on rolls",
        "the first of 100 pieces in classes 1, 3, 5 and 8",
        {"bwmv": [f"class{group:02}_100_01" for group in (1, 3, 5, 8)]},
    ),
    ("`furniture`", "A1, A6, A11, A16, A21", {"furniture": ["a01", "a06", "a11", "a16", "a21"]}),
    ("`imahori`", "ALX, BLX, CLX, DLX", {"imahori": ["alx", "blx", "clx", "dlx"]}),
    ("`hopper-m`", "M1a, M2a, M3a", {"hopper-m": ["m1a", "m2a", "m3a"]}),
    (
        "Ortmann's",
        "`i2b1` of each of the four sets",
        {name: [f"{name}_21"] for name in ("nice100", "path100", "nice300", "path300")},
    ),
]


def chosen(bench: Bench, instances: dict[str, list[str]]) -> list[Job]:
    return list(bench.sample([job for set_name, names in instances.items() for job in bench.jobs(set_name, names)]))


def by_peer(bench: Bench, function: str, job: Job, *arguments: float) -> float | None:
    """None if it has no whole layout in time."""
    path = job.save(bench.scratch / "job.json")
    result: float | None = bench.environment.call(f"packers.{function}", path, *arguments)
    log(f"{job.name} {function}: {result}")
    return result


def on_rolls(bench: Bench) -> str:
    def row(peer: str, note: str, is_timed: bool) -> Row:
        limit = [bench.seconds(PEER_SECONDS)] if is_timed else []
        heights = [by_peer(bench, f"with_{peer}", job, *limit) for job in jobs]
        finished = [(job, own, height) for job, own, height in zip(jobs, own_heights, heights, strict=True) if height]
        mean_gap = fmean(gap(height, job.area_bound) for job, _, height in finished) if finished else None
        budget = f"{PEER_SECONDS} s" if is_timed else "one pass"
        shorter = sum(height < own for _, own, height in finished)
        return [f"{peer} {PEER_VERSIONS[peer]}, {note}", budget, len(finished), mean_gap, shorter]

    jobs = chosen(bench, INSTANCES)
    bench.environment.prepare("packers")
    own_heights = [bench.program.pack(job, bench.budget(OWN_SECONDS)).height for job in jobs]
    own_gap = fmean(gap(height, job.area_bound) for job, height in zip(jobs, own_heights, strict=True))
    rows: list[Row] = [["stripfit", f"{OWN_SECONDS} s", len(jobs), own_gap, None]]
    rows += [row(peer, *settings) for peer, settings in PEERS.items()]
    return markdown(["packer", "budget", "finished", "mean gap", "shorter than stripfit on"], rows)


def with_guillotine_cuts(bench: Bench) -> str:
    def excess(job: Job) -> float | None:
        own = bench.program.pack(job, f"--stages {STAGES} {bench.budget(GUILLOTINE_SECONDS)}").layout
        other = by_peer(bench, "cut_by_packingsolver", job, bench.seconds(GUILLOTINE_SECONDS), STAGES)
        return other and gap(other, own["cost" if job.stock else "height"])

    def row(title: str, names: str, jobs: list[Job]) -> Row:
        finished = [found for found in map(excess, jobs) if found is not None]
        return [
            title,
            names,
            len(finished),
            fmean(finished) if finished else None,
            sum(found < 0 for found in finished),
        ]

    groups = [(title, names, chosen(bench, instances)) for title, names, instances in GUILLOTINE_ROWS]
    bench.environment.prepare("packers")
    return markdown(["set", "instances", "finished", "more, %", "less on"], [row(*group) for group in groups])
