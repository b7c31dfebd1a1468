"""Every table, in the order of the page."""

from ..bench import Table
from . import (
    defects,
    engine,
    freedom,
    guillotine,
    interfaces,
    least_box,
    peers,
    pictures,
    roll_jobs,
    rolls,
    saw_rules,
    shop,
    sources,
    stock,
    strategies,
    trial_jobs,
)

TABLES = {
    table.name: table
    for table in [
        Table("sets", 0, sources.sets),
        Table("rolls", 17, rolls.public_instances),
        Table("roll-jobs", 3, roll_jobs.proven_gaps),
        Table("known-optima", 2, roll_jobs.known_optima),
        Table("large-jobs", 1, roll_jobs.large_jobs),
        Table("cut-rolls", 1, roll_jobs.cut_rolls),
        Table("stock", 12, stock.one_size),
        Table("mixed-stock", 14, stock.mixed),
        Table("bars", 1, shop.bars),
        Table("sawing", 1, shop.sawing),
        Table("glass", 36, saw_rules.glass),
        Table("saw-rules", 3, saw_rules.cost_of_rules),
        Table("guillotine", 26, guillotine.heights),
        Table("defect-tilings", 2, defects.tilings),
        Table("defect-orders", 2, defects.orders),
        Table("defect-pass", 1, defects.one_pass),
        Table("least-squares", 1, least_box.squares),
        Table("box-pictures", 1, least_box.against_pictures),
        Table("box-peers", 2, least_box.against_peers),
        Table("atlas", 1, pictures.atlas),
        Table("print", 1, pictures.print_files),
        Table("peers", 7, peers.on_rolls),
        Table("guillotine-peer", 2, peers.with_guillotine_cuts),
        Table("freedom", 4, freedom.losses),
        *(Table(f"trial-{solver.replace('_', '-')}", 5, strategies.trial_of(solver)) for solver in trial_jobs.CASES),
        *(Table(f"engine-{word}", minutes, engine.table_of(word)) for word, minutes in engine.MINUTES.items()),
        Table("whole-runs", 1, interfaces.whole_runs),
        Table("reading", 2, interfaces.reading),
        Table("python", 1, interfaces.from_numpy),
        Table("web", 1, interfaces.web_page),
    ]
}
