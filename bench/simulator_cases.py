"""The networks that bench/simulator.py times, as files for Redoubt and as arrays for its peers."""

import csv
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable

import numpy as np
import numpy.typing as npt

Floats = npt.NDArray[np.float64]
Ints = npt.NDArray[np.int64]


@dataclass
class Network:
    """A single-product design without its fixed cost, with demand pooled by primary and backup."""

    failure: Floats  # by warehouse
    capacity: Floats
    demand: Floats  # by branch
    pool: Ints
    unit_cost: Floats  # by warehouse and branch
    primary: Ints  # by pool
    backup: Ints
    shortage_cost: float

    def branch_costs(self, warehouse_of_pool: Ints) -> Floats:
        """What each branch's whole demand costs from its pool's primary or backup."""
        branches = np.arange(len(self.demand))
        return np.asarray(self.demand * self.unit_cost[warehouse_of_pool[self.pool], branches])


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write_rows(path: Path, header: str, rows: Iterable[Iterable[object]]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n")


def column(rows: list[dict[str, str]], name: str) -> Floats:
    return np.array([float(row[name]) for row in rows])


def distances_km(sites: Floats, branches: Floats) -> Floats:
    """Between rows of latitude and longitude."""
    a, b = np.radians(sites)[:, None, :], np.radians(branches)[None, :, :]
    half = np.sin((a - b) / 2) ** 2
    chord = np.sqrt(half[..., 0] + np.cos(a[..., 0]) * np.cos(b[..., 0]) * half[..., 1])
    return np.asarray(2 * 6371.0088 * np.arcsin(chord))


def read_network(scenario: Path, design: Path) -> Network:
    settings = tomllib.loads((scenario / "scenario.toml").read_text())
    all_sites = {row["site"]: row for row in read_rows(scenario / "sites.csv")}
    all_sizes = {row["size"]: row for row in read_rows(scenario / "sizes.csv")}
    built = read_rows(design / "warehouses.csv")
    sites = [all_sites[row["site"]] for row in built]
    sizes = [all_sizes[row["size"]] for row in built]
    position = {row["site"]: k for k, row in enumerate(built)}
    branches = read_rows(scenario / "branches.csv")
    assigned = {row["branch"]: row for row in read_rows(design / "assignments.csv")}
    pairs = [[position[assigned[b["branch"]][r]] for r in ("primary", "backup")] for b in branches]
    pools, pool = np.unique(pairs, axis=0, return_inverse=True)

    def places(rows: list[dict[str, str]]) -> Floats:
        return np.column_stack([column(rows, "latitude"), column(rows, "longitude")])

    rate = settings["transport_rate"] * settings.get("circuity", 1)
    transport = rate * distances_km(places(sites), places(branches))
    return Network(
        failure=column(sites, "failure_probability"),
        capacity=column(sizes, "capacity"),
        demand=column(branches, "demand"),
        pool=pool.ravel(),
        unit_cost=column(sizes, "operating_cost")[:, None] + transport,
        primary=pools[:, 0].copy(),
        backup=pools[:, 1].copy(),
        shortage_cost=settings["shortage_cost"],
    )


def write_large_case(folder: Path, warehouses: int, branches: int) -> tuple[Path, Path]:
    """Random places; each branch has its two nearest warehouses, which have 30% to spare."""
    random = np.random.default_rng(1)
    sites = random.uniform([30, -120], [48, -75], (warehouses, 2))
    towns = random.uniform([30, -120], [48, -75], (branches, 2))
    demand = random.lognormal(6, 1, branches).round() + 1
    primary, backup = np.argsort(distances_km(sites, towns), axis=0)[:2]
    capacity = 1.3 * np.bincount(primary, demand, warehouses) + 1
    failure = random.uniform(0, 0.05, warehouses)

    scenario, design = folder / "scenario", folder / "design"
    write_rows(
        scenario / "sites.csv",
        "site,latitude,longitude,failure_probability",
        ([f"w{w}", *sites[w], failure[w]] for w in range(warehouses)),
    )
    write_rows(
        scenario / "sizes.csv",
        "size,site,capacity,operating_cost,fixed_cost",
        ([f"s{w}", f"w{w}", round(capacity[w]), 0.08, 10000] for w in range(warehouses)),
    )
    write_rows(
        scenario / "branches.csv",
        "branch,latitude,longitude,demand",
        ([f"b{b}", *towns[b], demand[b]] for b in range(branches)),
    )
    (scenario / "scenario.toml").write_text("transport_rate = 0.0005\nshortage_cost = 3.0\n")
    write_rows(
        design / "warehouses.csv", "site,size", ([f"w{w}", f"s{w}"] for w in range(warehouses))
    )
    write_rows(
        design / "assignments.csv",
        "branch,primary,backup",
        ([f"b{b}", f"w{primary[b]}", f"w{backup[b]}"] for b in range(branches)),
    )
    return scenario, design
