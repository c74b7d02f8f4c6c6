#!/usr/bin/python3
"""Times the simulator beside NumPy and Numba, and prints a Markdown table.

    bench/simulator.py BENCHMARKS [--redoubt build/redoubt]

BENCHMARKS is the folder that holds daskin49. The exit code is 1 if a target is missed.

daskin49 is a scenario in which each of the 49 cities of Daskin (1995) is a site and a branch. Its
demand is the state's population in units of 100,000, and a unit costs one dollar a mile on a sphere
of radius 3,956 miles, which is a transport_rate of 0.620937770483067. Its folder design/ builds in
Sacramento, Austin, Harrisburg, Springfield and Montgomery, and gives each branch the nearest as its
primary and the next as its backup. Names include the state, as in "Austin TX". The distance rule
and the sites were fitted to Cui, Ouyang and Shen (2010).

Redoubt is timed as a whole process on two threads: reading the scenario, validation, enumeration,
stress tests and the result file all count. A peer is timed in its loop alone, after compilation,
and keeps only a mean, which must agree with Redoubt's. Numba has two threads and NumPy one. Each
time is the best of two. Kept trials are set against writing as many bytes and flushing them, since
Redoubt flushes its file before it puts it in place; they need 1.6 GB in the temporary folder.
"""

import argparse
import os
import sys
import tempfile
import time
from itertools import chain
from pathlib import Path
from typing import Callable, Iterator

from measurement import ROOT, Program, Row, Run, add_program_option, measure_checked, print_rows
from simulator_cases import Network, read_network, write_large_case

CANADA = ROOT / "scenarios/canada", ROOT / "scenarios/designs/canada-cheapest"
KEPT = 100_000_000
Case = tuple[Path, Path]
Peer = Callable[[Network, int, float], float]


def rate(run: Run) -> float:
    return float(run.json()["trials"]) / run.seconds


def per_second(trials: float) -> str:
    return f"{trials / 1e6:,.0f} M/s" if trials >= 1e8 else f"{trials / 1e6:.3g} M/s"


class Bench(Program):
    def fixed_cost(self, case: Case) -> float:
        run = measure_checked([self.program, "evaluate", *case, "--json"], codes=(0, 1))
        return float(run.json()["cost"]["fixed"])

    def simulate(
        self, case: Case, trials: float, *options: object, threads: int = 2, keep: int = 0
    ) -> Run:
        result = self.scratch / "results.h5"
        settings = "--trials", int(trials), "--keep-trials", keep, "--threads", threads
        runs = []
        for _ in range(2):
            runs.append(self.run("simulate", *case, "-o", result, *settings, *options))
            result.unlink()
        return min(runs, key=lambda run: run.seconds)

    def peer_rate(self, peer: Peer, case: Case, trials: float, ours: Run, cv: float = 0) -> float:
        network = read_network(*case)
        peer(network, 16, cv)
        seconds = []
        for _ in range(2):
            start = time.perf_counter()
            mean = peer(network, int(trials), cv)
            seconds.append(time.perf_counter() - start)
        mean += self.fixed_cost(case)
        cost = ours.json()["cost"]
        if abs(mean - cost["mean"]) > 6 * (cost["std_dev"] / trials**0.5 + cost["std_error"]):
            sys.exit(f"{peer.__name__} finds a mean of {mean}, and Redoubt {cost['mean']}")
        return trials / min(seconds)

    def write_seconds(self, size: int) -> float:
        piece, path = os.urandom(8_000_000), self.scratch / "bytes"
        start = time.perf_counter()
        with path.open("wb", buffering=0) as file:
            for _ in range(size // len(piece)):
                file.write(piece)
            os.fsync(file.fileno())
        seconds = time.perf_counter() - start
        path.unlink()
        return seconds


def daskin_rows(bench: Bench, folder: Path) -> Iterator[Row]:
    case = folder, folder / "design"
    event = bench.run("stress", *case, "--fail", "Austin TX").json()["events"][0]
    transport = round(event["cost"] - bench.fixed_cost(case))
    work, source = "`daskin49`, transport with Austin down", "Cui, Ouyang and Shen (2010)"
    yield Row(work, "636,858", f"{transport:,}", source, transport == 636_858)


def memory_rows(bench: Bench, long: Run) -> Iterator[Row]:
    """These come before Numba is loaded, as a child's peak memory is at least its parent's."""
    peak = long.peak_megabytes
    yield Row("10 billion trials, none kept", "under 300 MB", f"{peak:.0f} MB", "", peak < 300)
    kept = bench.simulate(CANADA, KEPT, keep=KEPT)
    plain = min(bench.write_seconds(16 * KEPT) for _ in range(2))
    yield Row(
        "100 million kept trials",
        "2 times a plain write, under 300 MB",
        f"{kept.seconds:.2f} s, {kept.seconds / plain:.2f} times, {kept.peak_megabytes:.0f} MB",
        f"plain write {plain:.2f} s",
        kept.seconds <= 2 * plain and kept.peak_megabytes < 300,
    )


def speed_rows(bench: Bench, long: Run) -> Iterator[Row]:
    import simulator_peers as peers

    def beside_peers(work: str, case: Case, ours: Run, times: int, trials: float, cv: float) -> Row:
        numba = bench.peer_rate(peers.with_numba, case, trials, ours, cv)
        numpy = bench.peer_rate(peers.with_numpy, case, trials / 50, ours, cv)
        measured = f"{per_second(rate(ours))}, {rate(ours) / numba:.1f} times"
        peer = f"Numba {per_second(numba)}, NumPy {per_second(numpy)}"
        return Row(work, f"{times} times Numba", measured, peer, rate(ours) >= times * numba)

    yield beside_peers("`canada-cheapest`, `backup`", CANADA, long, 15, 4e7, 0)
    yield Row("the same", "200 M/s", per_second(rate(long)), "", rate(long) >= 2e8)
    one = rate(bench.simulate(CANADA, 4e9, threads=1))
    speedup, peer = rate(long) / one, f"one thread {per_second(one)}"
    yield Row("the same", "1.8 times one thread", f"{speedup:.2f} times", peer, speedup >= 1.8)
    for warehouses, trials in (32, 3e8), (64, 6e7):
        case = write_large_case(bench.scratch / str(warehouses), warehouses, 5000)
        work = f"{warehouses} warehouses, 5,000 branches"
        yield beside_peers(work, case, bench.simulate(case, trials), 5, 1e8 / warehouses, 0)
    noisy = bench.simulate(CANADA, 1e7, "--demand-cv", 0.2)
    yield beside_peers("`canada-cheapest`, `--demand-cv 0.2`", CANADA, noisy, 3, 5e5, 0.2)

    rerouted = bench.simulate(CANADA, 1e8, "--policy", "reroute")
    seconds = 1e8 / bench.peer_rate(peers.rerouted_with_numba, CANADA, 1e8, rerouted)
    measured, peer = f"{rerouted.seconds:.2f} s", f"HiGHS and Numba {seconds:.2f} s"
    yield Row("`reroute`, 100 million trials", "2 s", measured, peer, rerouted.seconds <= 2)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("benchmarks", type=Path, help="the folder that holds daskin49")
    add_program_option(parser)
    arguments = parser.parse_args()
    os.environ["NUMBA_NUM_THREADS"] = "2"
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.redoubt, Path(scratch))
        long = bench.simulate(CANADA, 1e10)
        daskin = daskin_rows(bench, arguments.benchmarks / "daskin49")
        met = print_rows("Peer", chain(daskin, memory_rows(bench, long), speed_rows(bench, long)))
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
