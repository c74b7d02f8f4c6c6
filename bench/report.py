#!/usr/bin/python3
"""Measures the report's size, the time to write it, and the time to open a large one.

Usage: bench/report.py [--redoubt PROGRAM]

The canada page holds two designs, as the one that `run` writes does. Writing is timed as the whole
`redoubt report` process, beside dd writing and flushing the same bytes. The large pages are those
that `run` writes for generated scenarios with 300 sites. The largest has four designs, as it is set
against a baseline: the warehouses of a design with a gap of 5%. Opening is timed in
a newly started headless Chromium without a GPU, from the request for the file until every chart
is drawn and a screenshot with the map has come back, beside the same for an empty page. The
browser's own start is not counted. Each time is the median of three.
"""

import argparse
import statistics
import sys
import tempfile
import time
from pathlib import Path
from typing import Iterator, Sequence

from measurement import ROOT, Row, add_program_option, measure_checked, print_rows

sys.path.append(str(ROOT / "tests" / "cli"))
from browser import chromium  # noqa: E402

REPEATS = 3


def median_seconds(command: Sequence[object]) -> float:
    return statistics.median(measure_checked(command).seconds for _ in range(REPEATS))


def seconds_to_open(path: Path) -> float:
    times = []
    for _ in range(REPEATS):
        with chromium() as page:
            page.resize(1200, 1200)
            page.driver.get_screenshot_as_png()  # the browser has finished starting
            start = time.perf_counter()
            page.driver.get(path.as_uri())
            page.driver.get_screenshot_as_png()
            times.append(time.perf_counter() - start)
            if page.run("return document.body.dataset.ready") != "true":
                raise SystemExit(f"{path} did not finish drawing: {page.console()}")
    return statistics.median(times)


def canada_rows(redoubt: Path, folder: Path) -> Iterator[Row]:
    scenarios = ROOT / "scenarios"
    results = [folder / f"{design}.h5" for design in ("canada-cheapest", "canada-n-1")]
    for path in results:
        design = scenarios / "designs" / path.stem
        measure_checked([redoubt, "simulate", scenarios / "canada", design, "-o", path])
    page = folder / "canada.html"
    seconds = median_seconds([redoubt, "report", *results, "-o", page])
    copying = median_seconds(["dd", f"if={page}", f"of={folder}/copy", "bs=4M", "conv=fsync"])
    megabytes = page.stat().st_size / 1e6
    yield Row("`canada` page, size", "under 2 MB", f"{megabytes:.2f} MB", "", megabytes < 2)
    peer = f"`dd`: {copying:.3f} s"
    yield Row("`canada` page, writing", "under 1 s", f"{seconds:.3f} s", peer, seconds < 1)


def large_row(redoubt: Path, folder: Path, branches: int, with_baseline: bool) -> Row:
    scenario, today, out = (folder / f"{name}-{branches}" for name in ("scenario", "today", "out"))
    measure_checked([redoubt, "generate", "--sites", 300, "--branches", branches, "-o", scenario])
    options: list[object] = ["--trials", "1e6", "--gap", 0.02, "--time-limit", branches / 500]
    if with_baseline:
        measure_checked([redoubt, "optimize", scenario, "--gap", 0.05, "-o", today])
        options += ["--baseline", today / "warehouses.csv"]
    measure_checked([redoubt, "run", scenario, *options, "-o", out])
    page, empty = out / "report.html", folder / "empty.html"
    empty.write_text('<!DOCTYPE html><body data-ready="true">')
    peer = f"an empty page: {seconds_to_open(empty):.2f} s"
    seconds, megabytes = seconds_to_open(page), page.stat().st_size / 1e6
    return Row(
        f"{branches:,} branches and {len(list(out.glob('*.h5')))} designs, opening in Chromium",
        "under 3 s and 5 MB",
        f"{seconds:.2f} s, {megabytes:.2f} MB",
        peer,
        seconds < 3 and megabytes < 5,
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    redoubt = parser.parse_args().redoubt
    with tempfile.TemporaryDirectory() as folder:
        rows = list(canada_rows(redoubt, Path(folder)))
        rows.append(large_row(redoubt, Path(folder), 5000, with_baseline=False))
        rows.append(large_row(redoubt, Path(folder), 50_000, with_baseline=True))
    return 0 if print_rows("Beside", rows) else 1


if __name__ == "__main__":
    sys.exit(main())
