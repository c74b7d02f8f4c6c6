#!/usr/bin/env python3
"""Writes usa-1200km, which is usa-100x1000 with few lanes.

    bench/usa_1200km.py FOLDER

A branch keeps its lanes of at most 1,200 km by road, and at least those from its three nearest
sites. They cost what they do in usa-100x1000, rounded to six digits.
"""

import argparse
import math
import re
import tomllib
from pathlib import Path

from measurement import USA
from tables import Tables

EARTH_RADIUS_KM = 6371.0088
LONGEST_LANE_KM = 1200
FEWEST_LANES = 3


def radians(place: dict[str, object], coordinate: str) -> float:
    return math.radians(float(str(place[coordinate])))


def great_circle_km(one: dict[str, object], other: dict[str, object]) -> float:
    north, other_north = radians(one, "latitude"), radians(other, "latitude")
    east = radians(one, "longitude") - radians(other, "longitude")
    haversine = (
        math.sin((north - other_north) / 2) ** 2
        + math.cos(north) * math.cos(other_north) * math.sin(east / 2) ** 2
    )
    return 2 * EARTH_RADIUS_KM * math.asin(math.sqrt(haversine))


def write_usa_1200km(folder: Path) -> Path:
    tables = Tables.read(USA)
    settings = tomllib.loads(tables.settings)
    lanes = tables.rows["lanes"] = []
    for branch in tables.rows["branches"]:
        roads = sorted(
            (settings["circuity"] * great_circle_km(site, branch), str(site["site"]))
            for site in tables.rows["sites"]
        )
        for rank, (km, site) in enumerate(roads):
            if km <= LONGEST_LANE_KM or rank < FEWEST_LANES:
                cost = f"{km * settings['transport_rate']:.6g}"
                lanes.append({"site": site, "branch": branch["branch"], "cost": cost})
    # Without a rate, the lanes that are not listed do not exist.
    tables.settings = re.sub(r"(?m)^(name|transport_rate|circuity) = .*\n", "", tables.settings)
    return tables.write(folder)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    write_usa_1200km(parser.parse_args().folder)
