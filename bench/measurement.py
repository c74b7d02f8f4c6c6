"""Runs a program against the wall clock, and prints a table of targets."""

import argparse
import json
import os
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Optional, Sequence

ROOT = Path(__file__).resolve().parents[1]
BENCH_SCENARIOS = ROOT / "bench" / "scenarios"
USA = BENCH_SCENARIOS / "usa-100x1000"
# What `generate --kind` makes.
KINDS = (
    "canada tight huge-branches identical-sites high-failure few-lanes small-warehouses "
    "many-products no-fixed-costs random-costs tiny-units huge-units"
).split()


@dataclass(frozen=True)
class Run:
    """One whole process, from its start to its exit."""

    code: int
    output: str
    errors: str
    seconds: float
    peak_megabytes: float

    @property
    def killed(self) -> bool:
        return self.code < 0

    def json(self) -> Any:
        return json.loads(self.output)


def measure(command: Sequence[object], kill_after: Optional[float] = None) -> Run:
    """Runs `command` to its end, or for `kill_after` seconds."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(
            [str(word) for word in command], stdin=subprocess.DEVNULL, stdout=output, stderr=errors
        )
        timer = threading.Timer(kill_after or 0, process.kill)
        if kill_after is not None:
            timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
        finally:
            timer.cancel()
            process.kill()
        output.seek(0)
        errors.seek(0)
        return Run(
            process.returncode, output.read(), errors.read(), seconds, usage.ru_maxrss / 1024
        )


def measure_checked(command: Sequence[object], codes: Iterable[int] = (0,)) -> Run:
    """As `measure`, and ends the benchmark on an exit code that is not among `codes`."""
    run = measure(command)
    if run.code not in codes:
        raise SystemExit(f"{' '.join(map(str, command))} ended with {run.code}:\n{run.errors}")
    return run


@dataclass(frozen=True)
class Program:
    """The program to measure, and a folder for what it reads and writes."""

    program: Path
    scratch: Path

    def run(self, *arguments: object) -> Run:
        return measure_checked([self.program, *arguments, "--json"])


def add_program_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--redoubt", type=Path, default=ROOT / "build" / "redoubt", help="the program to measure"
    )


@dataclass(frozen=True)
class Row:
    work: str
    target: str
    measured: str
    peer: str
    met: bool


def print_rows(peer: str, rows: Iterable[Row]) -> bool:
    """Prints a Markdown table, each row as it comes. Returns whether every target was met."""
    print(f"| Work | Target | Measured | {peer} | Met |\n|---|---|---|---|---|", flush=True)
    all_met = True
    for row in rows:
        cells = (row.work, row.target, row.measured, row.peer, "yes" if row.met else "**no**")
        print(f"| {' | '.join(cells)} |", flush=True)
        all_met = all_met and row.met
    return all_met


def published_set(folder: Path, name: str) -> Path:
    for place in folder, folder / "benchmarks" / "as-published":
        if (place / name).is_dir():
            return place / name
    raise SystemExit(f"{folder} holds no {name}")
