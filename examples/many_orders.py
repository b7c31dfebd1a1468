"""Packs many orders at once on a Dask cluster. Needs `pip install "dask[distributed]"`."""

import stripfit
from dask.distributed import Client, LocalCluster


def pack_all(client: Client, jobs: list[stripfit.Job]) -> list[stripfit.Layout]:
    """One thread a job, since the cluster fills the cores. A fixed effort gives the same result on any worker."""
    return list(client.gather(client.map(stripfit.pack, jobs, effort=50, threads=1)))


def orders() -> list[stripfit.Job]:
    """Random jobs, where yours would come from `stripfit.read`."""
    return [stripfit.generate("roll", 30, seed=seed) for seed in range(12)]


def main() -> None:
    # For several machines, give Client the address of their scheduler instead.
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        for layout in pack_all(client, orders()):
            print(repr(layout))


if __name__ == "__main__":
    main()
