"""Each business rule, set on `canada` so that it changes the design."""

import math

from tables import Edit, Tables


def number(cell: object) -> float:
    return float(str(cell))


def by_product(tables: Tables) -> None:
    """Splits each branch's demand into two products, which by itself changes no cost."""
    if "demand" in tables.rows:
        return
    tables.rows["products"] = [{"product": "dry"}, {"product": "bulky"}]
    tables.rows["demand"] = [
        {"branch": row["branch"], "product": product, "demand": share * demand}
        for row in tables.rows["branches"]
        for demand in [number(row.pop("demand"))]
        for product, share in (("dry", 0.75), ("bulky", 0.25))
    ]


def status(tables: Tables) -> None:
    tables.fill("sites", "status", {"Winnipeg": "open", "Trois-Rivières": "closed"})


def closing_cost(tables: Tables) -> None:
    tables.fill("sites", "status", {"Toronto": "optional", "Calgary": "optional"})
    tables.fill("sites", "closing_cost", {"Toronto": 20_000, "Calgary": 20_000})


def products(tables: Tables) -> None:
    by_product(tables)
    tables.fill("sites", "products", {"Vancouver": "dry", "Moncton": "dry"})


def capacity_use(tables: Tables) -> None:
    by_product(tables)
    tables.fill("products", "capacity_use", {"bulky": 1.6})


def min_throughput(tables: Tables) -> None:
    sizes: dict[str, object] = {"small": 800_000, "medium": 1_700_000, "large": 2_400_000}
    tables.fill("sizes", "min_throughput", sizes)


def hardening(tables: Tables) -> None:
    tables.rows["sizes"] += [
        {**row, "size": f"{row['size']}, hardened", "fixed_cost": 2_000, "failure_factor": 0.2}
        for row in tables.rows["sizes"]
    ]


def optional_backups(tables: Tables) -> None:
    """At the scenario's own shortage cost, every demand would keep its backup."""
    tables.set(backup="optional")
    tables.settings = tables.settings.replace("shortage_cost = 3.0", "shortage_cost = 0.3")


def shortage_by_branch(tables: Tables) -> None:
    """It enters the formula only through optional backups."""
    if "optional" not in tables.settings:
        tables.set(backup="optional")
    for position, row in enumerate(tables.rows["branches"]):
        row["shortage_cost"] = 0.4 if position % 2 else 6


def fixed_parts(tables: Tables) -> None:
    tables.fill("branches", "fixed_primary", {"Montréal": "Montréal", "Ottawa": "Toronto"})
    tables.fill("branches", "fixed_backup", {"Toronto": "Montréal", "Regina": "Winnipeg"})


def road_distances(tables: Tables) -> None:
    """The great circle, with a detour of 10% to 60% that differs from pair to pair."""

    def place(row: dict[str, object]) -> tuple[float, float, float]:
        north, east = (math.radians(number(row[key])) for key in ("latitude", "longitude"))
        return math.cos(north) * math.cos(east), math.cos(north) * math.sin(east), math.sin(north)

    tables.rows["distances"] = [
        {"site": site["site"], "branch": branch["branch"], "distance": round(detour * direct)}
        for i, site in enumerate(tables.rows["sites"])
        for j, branch in enumerate(tables.rows["branches"])
        for detour in [1.1 + (7 * i + 13 * j) % 11 / 20]
        for direct in [2 * 6371 * math.asin(math.dist(place(site), place(branch)) / 2)]
    ]


def service(tables: Tables) -> None:
    tables.rows["service"] = [{"within": 200, "share": 0.7}, {"within": 800, "share": 0.95}]


def sources(tables: Tables) -> None:
    tables.set(inbound_rate=0.0001)
    tables.rows["sources"] = [
        {"source": "Port of Vancouver", "latitude": 49.29, "longitude": -123.11, "cost": 0.02},
        {"source": "Port of Halifax", "latitude": 44.64, "longitude": -63.57, "cost": 0},
    ]


RULES: dict[str, Edit] = {
    "`status`": status,
    "`closing_cost`": closing_cost,
    "`products`": products,
    "`min_throughput`": min_throughput,
    "`failure_factor`": hardening,
    "`capacity_use`": capacity_use,
    '`backup = "optional"`': optional_backups,
    "`shortage_cost` by branch": shortage_by_branch,
    "fixed primaries and backups": fixed_parts,
    "`distances`": road_distances,
    "`max_distance`": lambda tables: tables.set(max_distance=1800),
    "`max_backup_distance`": lambda tables: tables.set(max_backup_distance=2000),
    "`min_warehouses`": lambda tables: tables.set(min_warehouses=8),
    "`service`": service,
    "`sources`": sources,
}
