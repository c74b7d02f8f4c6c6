#!/usr/bin/env python3
"""Measures the optimizer and the simulator with business rules, and checks two published answers.

    bench/business_rules.py FOLDER

FOLDER holds saci-plants and spopt-stores, directly or below benchmarks/as-published. Each rule is
set on `canada` as in canada_rules.py, and must change the design. Times are of whole processes,
each run once. Cbc gets both exported formulations, the same gap and threads, and Redoubt's time or
--peer-seconds, whichever is longer.

The simulator plays the design that is best under all the rules, two billion times. Its peer is the
same design on the same scenario, less the rules that bear on pricing a period but not on the
failures: a hardened size's probability becomes its site's own. The best of three runs counts.

The exit code is 1 if a target is missed.
"""

import argparse
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Iterator

from canada_rules import RULES, number
from general_solvers import best_general
from measurement import ROOT, Row, measure_checked, print_rows, published_set
from solvers import Problem, Solved, Solvers, command_line
from tables import Edit, Tables, read_rows

TRIALS = 2_000_000_000


@dataclass(frozen=True)
class Bench:
    solvers: Solvers
    folder: Path
    peer_seconds: float

    @property
    def design(self) -> Path:
        return self.solvers.scratch / "design"

    def canada(self, name: str, edits: Iterable[Edit]) -> Path:
        tables = Tables.read(ROOT / "scenarios" / "canada")
        for edit in edits:
            edit(tables)
        return tables.write(self.solvers.scratch / name)

    def plan(self) -> set[tuple[object, ...]]:
        """The last design, whatever its products."""
        built = {(row["site"], row["size"]) for row in read_rows(self.design / "warehouses.csv")}
        rows = read_rows(self.design / "assignments.csv")
        return built | {(row["branch"], row["primary"], row["backup"]) for row in rows}

    def peers(self, ours: Solved) -> str:
        return best_general(self.solvers, ours, max(ours.seconds, self.peer_seconds))

    def searches(self) -> Iterator[Row]:
        self.solvers.redoubt(Problem(self.canada("plain", [])), 10)
        plain = self.plan()
        cases = [(name, [edit], 1e-4, 2) for name, edit in RULES.items()]
        for name, edits, gap, seconds in cases + [("all of them", list(RULES.values()), 1e-3, 10)]:
            shutil.rmtree(self.solvers.scratch / "ruled", ignore_errors=True)
            ours = self.solvers.redoubt(Problem(self.canada("ruled", edits), gap), seconds)
            met = ours.proven and ours.seconds <= seconds and self.plan() != plain
            yield Row(name, f"{100 * gap:g}% in {seconds} s", str(ours), self.peers(ours), met)

    def trials_a_second(self, scenario: Path) -> float:
        command = [self.solvers.program, "simulate", scenario, self.design, "--trials", TRIALS]
        command += ["--threads", self.solvers.threads]
        return TRIALS / min(measure_checked(command).seconds for _ in range(3))

    def simulation(self) -> Row:
        """Follows the search with all the rules."""
        ruled = self.solvers.scratch / "ruled"
        tables = Tables.read(ruled)
        factors = {row["size"]: row.pop("failure_factor") or 1 for row in tables.rows["sizes"]}
        sizes = {row["site"]: row["size"] for row in read_rows(self.design / "warehouses.csv")}
        for row in tables.rows["sites"]:
            factor = number(factors[sizes[row["site"]]]) if row["site"] in sizes else 1
            row["failure_probability"] = factor * number(row["failure_probability"])
        for table, column in ("products", "capacity_use"), ("branches", "shortage_cost"):
            for row in tables.rows[table]:
                del row[column]
        del tables.rows["sources"]
        ours = self.trials_a_second(ruled)
        plain = self.trials_a_second(tables.write(self.solvers.scratch / "unruled"))
        measured = f"{ours / 1e6:,.0f} M/s, {ours / plain:.0%}"
        peer = f"without them {plain / 1e6:,.0f} M/s"
        return Row("simulating that design", "80%", measured, peer, ours >= 0.8 * plain)

    def saci(self) -> Row:
        source, tables = published_set(self.folder, "saci-plants"), Tables("[failure]\nmax = 0\n")
        tables.rows["sites"] = [{"site": "D1"}, {"site": "D2"}]
        tables.rows["branches"] = [
            {"branch": str(row["STORE"]).replace("D", "S"), "demand": row["DEMAND"]}
            for row in read_rows(source / "df_demand.csv")
        ]
        scenario = tables.write(self.solvers.scratch / "saci")
        shutil.copy(source / "df_inprice.csv", scenario / "inbound.csv")
        shutil.copy(source / "df_outprice.csv", scenario / "lanes.csv")
        ours = self.solvers.redoubt(Problem(scenario, 0), 10)
        met = ours.proven and round(ours.objective, 2) == 217_189.32
        return Row("`saci-plants`", "217,189.32", f"{ours.objective:,.2f}", self.peers(ours), met)

    def spopt(self) -> Row:
        source, tables = published_set(self.folder, "spopt-stores"), Tables("[failure]\nmax = 0\n")
        tables.set(transport_rate=1, max_distance=5, max_backup_distance=5, backup="optional")
        tables.set(max_warehouses=8)  # The fewest that reach every tract.
        roads = read_rows(next(source.glob("SF_network_distance*")))
        tables.rows["distances"] = [
            {"site": r["name"], "branch": r["DestinationName"], "km": number(r["distance"]) / 1000}
            for r in roads
        ]
        tables.rows["sites"] = [{"site": name} for name in {row["name"]: 0 for row in roads}]
        tables.rows["branches"] = [
            {"branch": row["NAME"], "demand": row["POP2000"]}
            for row in read_rows(next(source.glob("SF_demand*")))
        ]
        ours = self.solvers.redoubt(Problem(tables.write(self.solvers.scratch / "spopt"), 0), 10)
        return Row("`spopt-stores` within 5 km", "proven", str(ours), self.peers(ours), ours.proven)

    def rows(self) -> Iterator[Row]:
        yield from self.searches()
        yield self.simulation()
        yield self.saci()
        yield self.spopt()


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--peer-seconds", type=float, default=2, metavar="S", help="default 2")
    with command_line(parser) as (options, solvers):
        bench = Bench(solvers, options.folder, options.peer_seconds)
        return 0 if print_rows("Beside", bench.rows()) else 1


if __name__ == "__main__":
    sys.exit(main())
