"""Result files for the tests of the report and the export."""

import csv
import shutil

# What tiny's names become: markup, a formula, accents, and the page's own place-holder.
AWKWARD = {
    "North": "</script><b>",
    "South": "=1+1",
    "Ash": "Trois-Rivières",
    "Birch": '<!--<script>"{{data}}",&amp;',
    "Cedar": "@cmd|_x000A_",
}


def simulate(redoubt, output, scenario, design, *options, trials=20_000):
    scenario, design = redoubt.scenarios / scenario, redoubt.designs / design
    redoubt("simulate", scenario, design, "-o", output, "--trials", trials, *options)
    return output


def read_rows(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def edit_rows(path, change):
    rows = [change(row, k) for k, row in enumerate(read_rows(path))]
    with open(path, "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0].keys())
        writer.writeheader()
        writer.writerows(rows)


def copy_tiny(redoubt, folder):
    scenario = shutil.copytree(redoubt.scenarios / "tiny", folder / "scenario")
    return scenario, shutil.copytree(redoubt.designs / "tiny-cheapest", folder / "design")


def britain_for_sale(redoubt, folder):
    """britain, where Leeds can be sold for most of its price of 7,725,000."""
    scenario = shutil.copytree(redoubt.scenarios / "britain", folder / "britain")
    edit_rows(scenario / "sites.csv", lambda row, k: row | {"resale_value": 0 if k else 7.5e6})
    return scenario


def awkward_tiny(redoubt, folder):
    """The scenario and the design of tiny, with awkward names and with coordinates."""
    scenario, design = copy_tiny(redoubt, folder)
    for path in [*scenario.glob("*.csv"), *design.glob("*.csv")]:
        edit_rows(path, lambda row, _: {key: AWKWARD.get(v, v) for key, v in row.items()})
    for table, north in ("sites.csv", 45), ("branches.csv", 46):
        edit_rows(scenario / table, lambda row, k: row | {"latitude": north, "longitude": k - 74})
    (scenario / "scenario.toml").write_text('name = "</title><i>{{findings}}"\nshortage_cost = 10')
    return scenario, design
