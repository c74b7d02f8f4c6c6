"""What a column's heading and cells say of its meaning: rules, units of time, blanks, distances."""

import csv
import shutil
from pathlib import Path

import h5py
import pytest

CASES = Path(__file__).parent / "cases"
TIMED = CASES / "time-unit-in-heading-ignored"


def rows(path):
    with open(path, encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def append(path, text):
    path.write_text(path.read_text() + text)


def add_column(path, heading, cells):
    lines = path.read_text().splitlines()
    path.write_text("".join(f"{a},{b}\n" for a, b in zip(lines, [heading, *cells], strict=True)))


@pytest.fixture
def scenario(tmp_path):
    """Three sites and two branches, with periods of 30 days and no rules."""
    folder = shutil.copytree(CASES / "status-words-drop-column/scenario", tmp_path / "scenario")
    lines = (folder / "sites.csv").read_text().splitlines()
    (folder / "sites.csv").write_text("".join(line.rsplit(",", 1)[0] + "\n" for line in lines))
    return folder


@pytest.fixture
def as_read(redoubt, tmp_path):
    """The rows of a table once the scenario is read and written again, and the warnings."""

    def read(folder, table="sites"):
        shutil.rmtree(tmp_path / "copy", ignore_errors=True)
        done = redoubt("init", tmp_path / "copy", "--from", folder)
        return rows(tmp_path / "copy" / f"{table}.csv"), done.stderr

    return read


def built(redoubt, folder, out):
    done = redoubt("optimize", folder, "-o", out)
    return sorted(row["site"] for row in rows(out / "warehouses.csv")), done.stderr


def test_a_closed_site_is_not_built_and_a_required_one_is(redoubt, tmp_path):
    case = CASES / "status-words-drop-column/scenario"
    assert built(redoubt, case, tmp_path / "d") == (["Alder", "Cedar"], "")


@pytest.mark.parametrize(
    "words",
    [
        ["Consider", "Exclude", "Include"],
        ["potential", "Must close", "MUST_OPEN"],
        ["Kandidat", "geschlossen", "offen"],
    ],
)
def test_the_usual_words_for_a_status(scenario, as_read, words):
    add_column(scenario / "sites.csv", "Status", words)
    sites, warnings = as_read(scenario)
    assert [site["status"] for site in sites] == ["optional", "closed", "open"] and not warnings


@pytest.mark.parametrize(
    "table, heading, cells, refused",
    [
        ("sites", "status", ["", "clsoed", ""], '"clsoed"'),
        ("sites", "status", ["", "closed?", ""], '"closed?"'),
        ("sites", "status", ["", "not open", ""], '"not open"'),
        ("sites", "status", ["candidate", "existing", "closed"], '"existing"'),
        ("sites", "status", ["Include", "Include", "Exclude"], "write open or optional"),
        ("sites", "closing_cost", ["", "-5", ""], '"-5"'),
        ("sites", "closing_cost", ["", "inf", ""], '"inf"'),
        ("sites", "closing_outlay", ["5", "n/a", "-"], '"n/a"'),
        ("sites", "resale_value", ["5", "ask", ""], '"ask"'),
        ("sites", "min_throughput", ["", "5O", ""], '"5O"'),
        ("branches", "max_distance", ["500 km", ""], '"500 km"'),
        ("branches", "fixed_primary", ["", "Adler"], 'did you mean "Alder"?'),
        ("branches", "fixed_backup", ["Beech", "Oak"], '"Oak" is not a site'),
    ],
)
def test_a_rule_refuses_the_cells_that_do_not_fit(
    redoubt, scenario, table, heading, cells, refused
):
    add_column(scenario / f"{table}.csv", heading, cells)
    message = redoubt("check", scenario, code=2).stderr
    assert f"column {heading}" in message and refused in message


@pytest.mark.parametrize(
    "table, heading, cells",
    [
        ("sites", "status", ["Active", "Inactive", "Active"]),
        ("sites", "status", ["Leased", "Closed", "Acquired"]),
        ("sites", "status", ["1", "0", "1"]),
        ("sites", "products", ["120", "85", "9"]),
        ("sites", "closing_cost", ["high", "low", "low"]),
        ("sites", "min_throughput", ["80%", "70%", ""]),
        ("branches", "fixed_primary", ["yes", "no"]),
    ],
)
def test_a_column_that_means_something_else_stays_unused(scenario, as_read, table, heading, cells):
    before, _ = as_read(scenario, table)
    add_column(scenario / f"{table}.csv", heading, cells)
    after, warnings = as_read(scenario, table)
    assert after == before and "the whole column is not used" in warnings


def hazard_as_read(redoubt, tmp_path, text, scenario=TIMED / "scenario"):
    hazards, results = tmp_path / "h.csv", tmp_path / "r.h5"
    hazards.write_text(text)
    options = "--hazards", hazards, "--trials", 100, "-o", results
    warnings = redoubt("simulate", scenario, TIMED / "design", *options).stderr
    with h5py.File(results) as file:
        found = {}
        file.visititems(lambda name, item: found.update({name: item}))
        table = next(item for name, item in found.items() if name.endswith("hazards"))
        return table["probability"][0], table["duration_periods"][0], warnings


@pytest.mark.parametrize(
    "heading, cell, days",
    [
        ("probability (per year)", "0.12", 365),
        ("Annual probability", "12%", 365),
        ("Probability (% p.a.)", "12", 365),
        ("probability_per_week", "0.12", 7),
        ("Likelihood/yr", "0.12", 365),
        ("Probability (in 10 years)", "0.12", 3650),
        ("Probability (per month)", "0.12", 30),
        ("Probability (per period)", "0.12", 30),
    ],
)
def test_a_hazards_probability_is_converted_to_the_period(redoubt, tmp_path, heading, cell, days):
    text = f"hazard,{heading},sites\nStorm,{cell},Alder\n"
    probability, _, warnings = hazard_as_read(redoubt, tmp_path, text)
    assert probability == pytest.approx(1 - 0.88 ** (30 / days))
    assert ("is converted" in warnings) == ("h.csv" in warnings) == (days != 30)


def test_nothing_is_converted_without_the_length_of_a_period(redoubt, tmp_path):
    folder = shutil.copytree(TIMED / "scenario", tmp_path / "s")
    (folder / "scenario.toml").write_text("shortage_cost = 50\n")
    text = (TIMED / "storm.csv").read_text()
    probability, _, warnings = hazard_as_read(redoubt, tmp_path, text, folder)
    assert probability == 0.12 and "set period_days" in warnings


@pytest.mark.parametrize(
    "heading, cell, periods, rounded",
    [
        ("duration (days)", 90, 3, False),
        ("duration_weeks", 2, 1, True),
        ("Duration in years", 0.5, 6, False),
        ("Duration (months)", 2, 2, False),
    ],
)
def test_a_hazards_duration_is_converted(redoubt, tmp_path, heading, cell, periods, rounded):
    text = f"hazard,probability,sites,{heading}\nStorm,0.1,Alder,{cell}\n"
    _, duration, warnings = hazard_as_read(redoubt, tmp_path, text)
    assert duration == periods and ("is rounded" in warnings) == rounded


@pytest.mark.parametrize("heading", ["recovery (weeks)", "Recovery time in weeks"])
def test_a_time_to_recover_is_converted(scenario, as_read, heading):
    add_column(scenario / "sites.csv", heading, [30, 2, ""])
    (alder, beech, _), warnings = as_read(scenario)
    assert float(alder["recovery_periods"]) == pytest.approx(7) and "is converted" in warnings
    assert [float(beech[key]) for key in ("recovery_periods", "recovery_days")] == [1, 14]


@pytest.mark.parametrize("heading", ["Closing cost (one-off)", "One-time closure cost"])
def test_a_one_off_closing_cost_is_not_paid_in_every_period(redoubt, tmp_path, heading):
    folder = shutil.copytree(TIMED / "closing", tmp_path / "s")
    sites = folder / "sites.csv"
    sites.write_text(sites.read_text().replace("Closing cost (one-off)", heading))
    warehouses, warnings = built(redoubt, folder, tmp_path / "d")
    assert warehouses == ["Alder", "Beech"] and "add [amortization]" in warnings
    append(folder / "scenario.toml", "[amortization]\nyears = 10\ninterest_rate = 0.05\n")
    assert built(redoubt, folder, tmp_path / "e") == (["Alder", "Beech"], "")
    notes = " ".join(redoubt("check", folder).stdout.split())
    assert f'"{heading}" is read as closing_outlay' in notes


@pytest.mark.parametrize(
    "column, heading, told",
    [
        ("fixed_cost", "Annual fixed cost", "scale = { fixed_cost = 0.0821918 }"),
        ("fixed_cost", "RentPerWeek", "scale = { fixed_cost = 4.28571 }"),
        ("fixed_cost", "Set-up (one-off)", "paid in every period"),
        ("capacity", "Daily capacity", "scale = { capacity = 30 }"),
        ("capacity", "Units per working day", "give them for a period"),
        ("operating_cost", "Opex p.a.", "per unit and not per year"),
        ("failure_probability", "probability (per year)", "share of time"),
        ("fixed_cost", "Rent per month", ""),
        ("fixed_cost", "Rent year 2025", ""),
        ("capacity", "Capacity (per 4 weeks)", ""),
        ("operating_cost", "Cost/unit (zone D)", ""),
    ],
)
def test_a_heading_for_another_time_draws_a_warning(scenario, as_read, column, heading, told):
    before, _ = as_read(scenario, "sizes")
    sites = scenario / "sites.csv"
    sites.write_text(sites.read_text().replace(column, heading))
    append(scenario / "scenario.toml", f'[tables.sites]\ncolumns = {{ {column} = "{heading}" }}\n')
    after, warnings = as_read(scenario, "sizes")
    assert after == before and told in warnings and bool(warnings) == bool(told)
    append(scenario / "scenario.toml", f"scale = {{ {column} = 0.5 }}\n")
    assert not as_read(scenario)[1]


def test_the_corner_of_a_matrix_may_name_a_time(redoubt, scenario):
    lanes = scenario / "lanes.csv"
    lanes.write_text(lanes.read_text().replace("site", "Freight per year"))
    assert "per unit and not per year" in redoubt("check", scenario).stderr


def test_weekly_sales_in_dated_lines_are_no_rate(redoubt, scenario):
    (scenario / "branches.csv").unlink()
    days = [f"2024-{month:02}-{day:02}" for month in (1, 2, 3) for day in range(1, 29)]
    lines = "".join(f"{branch},{day},1\n" for day in days for branch in ("Mill", "Quay"))
    (scenario / "demand.csv").write_text("branch,date,Weekly_Sales\n" + lines)
    append(scenario / "scenario.toml", '[tables.demand]\ncolumns = { demand = "Weekly_Sales" }\n')
    assert "Weekly_Sales" not in redoubt("check", scenario).stderr


@pytest.mark.parametrize(
    "distances, unit, told",
    [
        ([96, 770, 870, 193], "km", ""),
        ([96, "x", 870, 400], "km", ""),
        ([60, 478, 541, 120], "miles", ""),
        ([96, 0, 870, 193], "km", '1 distance of 0 between different places: from "Alder" to "Q'),
        ([96, 77, 87, 193], "km", "2 distances far below the great circle"),
        ([96, 7700, 870, 193], "km", "1 distance many times the great circle"),
        ([96e3, 770e3, 870e3, 193e3], "km", "4 distances that may be in metres"),
        ([60, 478, 541, 120], "km", "scale = { distance = 1.609344 }"),
        ([96, 770, 870, 193], "miles", "4 distances that may be in km"),
    ],
)
def test_a_road_distance_is_held_against_the_great_circle(redoubt, tmp_path, distances, unit, told):
    folder = shutil.copytree(CASES / "impossible-road-distance/scenario", tmp_path / "s")
    table = "site,Mill,Quay\nAlder,{},{}\nBeech,{},{}\n"
    (folder / "distances.csv").write_text(table.format(*distances))
    append(folder / "scenario.toml", f'distance_unit = "{unit}"\n')
    warnings = redoubt("check", folder).stderr
    assert told in warnings and warnings.count("distances.csv") == bool(told)


@pytest.mark.parametrize("is_matrix", [True, False])
@pytest.mark.parametrize(
    "mile, scale, advice",
    [(1, 1.609344, "remove the scale"), (1609.344, 0.001, "scale = { distance = 0.0006213712 }")],
)
def test_advice_on_a_unit_allows_for_the_scale_given(
    redoubt, tmp_path, is_matrix, mile, scale, advice
):
    folder = shutil.copytree(CASES / "impossible-road-distance/scenario", tmp_path / "s")
    rows = "site,branch,distance\nAlder,Mill,{}\nAlder,Quay,{}\nBeech,Mill,{}\nBeech,Quay,{}\n"
    table = "site,Mill,Quay\nAlder,{},{}\nBeech,{},{}\n" if is_matrix else rows
    (folder / "distances.csv").write_text(table.format(*(mile * d for d in (60, 478, 541, 120))))
    settings = f'distance_unit = "miles"\n[tables.distances]\nscale = {{ distance = {scale} }}\n'
    append(folder / "scenario.toml", settings)
    assert advice in redoubt("check", folder).stderr


def test_distances_are_checked_for_places_that_are_looked_up(redoubt, tmp_path):
    folder = shutil.copytree(CASES / "null-taken-for-region", tmp_path / "s")
    (folder / "distances.csv").write_text("site,branch,distance\nCedar,Heron,70\n")
    assert "far below the great circle" in redoubt("check", folder).stderr


@pytest.mark.parametrize("null", ["NULL", "null", "Null", "\\N", " NULL ", "(null)"])
def test_null_is_a_blank(tmp_path, as_read, null):
    folder = shutil.copytree(CASES / "null-taken-for-region", tmp_path / "s")
    branches = folder / "branches.csv"
    branches.write_text(branches.read_text().replace("NULL", null))
    for heading in "latitude", "longitude", "postal_code", "max_distance":
        add_column(branches, heading, [null, null])
    add_column(folder / "sites.csv", "status", [null, "open", null])
    (_, kiel), warnings = as_read(folder, "branches")
    assert not warnings and float(kiel["latitude"]) == pytest.approx(54.3, abs=0.1)


def test_null_as_a_name(redoubt, scenario):
    for table in scenario / "branches.csv", scenario / "lanes.csv":
        table.write_text(table.read_text().replace("Mill", "Null").replace("Quay", "Quai"))
    assert not redoubt("check", scenario).stderr
    (scenario / "branches.csv").write_text("branch,demand\nNULL,80\nQuai,80\n")
    assert "is taken as a name" in redoubt("check", scenario).stderr
    (scenario / "branches.csv").rename(scenario / "demand.csv")
    assert 'row 2, column branch: "NULL" is a blank' in redoubt("check", scenario, code=2).stderr


@pytest.mark.parametrize("blank", ["", "NULL"])
def test_a_blank_cost_among_filled_ones_is_a_warning(redoubt, scenario, blank):
    sites = scenario / "sites.csv"
    sites.write_text(sites.read_text().replace("Cedar,200,300", f"Cedar,200,{blank}"))
    add_column(sites, "existing_size", ["standard"] * 3)
    add_column(sites, "status", ["optional", "optional", "open"])
    add_column(sites, "closing_cost", [5, blank, blank])
    (scenario / "sources.csv").write_text(f"source,cost\nPort,{blank}\nMine,2\n")
    (scenario / "inbound.csv").write_text("source,Alder,Beech,Cedar\nPort,1,1,1\nMine,1,1,1\n")
    warnings = redoubt("check", scenario).stderr
    assert "sites.csv, row 4: fixed_cost is blank in 1 of 3 rows" in warnings
    assert 'sites.csv, row 3: closing_cost is blank for "Beech", and so' in warnings
    assert "sources.csv, row 2: cost is blank in 1 of 2 rows" in warnings


def test_a_row_of_data_is_not_shown_as_the_header(redoubt):
    message = redoubt("check", CASES / "data-row-shown-as-header", code=2).stderr
    assert 'row 1: the settings take branch from "B"' in message and 'from "C"' in message
    assert 'from "Depot no"' not in message and "row 2" not in message


@pytest.mark.parametrize("quote", ['"', "'", '"""'])
@pytest.mark.parametrize("space", ["\u00a0", " "])
def test_a_no_break_space_in_the_name_of_a_file(redoubt, tmp_path, quote, space):
    folder = shutil.copytree(CASES / "toml-no-break-space", tmp_path / "s")
    next(folder.glob("orders*")).rename(folder / f"orders{space}2024.csv")
    settings = folder / "scenario.toml"
    text = settings.read_text().replace('"', quote).replace(" = ", "\u00a0=\u00a0")
    settings.write_text("# The planner's own\n" + text)
    assert redoubt.json("check", folder)["total_demand"] == 100


def test_unused_figures_are_told_with_their_own_file(redoubt, tmp_path):
    case = CASES / "warning-names-wrong-file"
    redoubt("init", tmp_path / "x", "--data", case / "depots.csv", case / "customers.csv")
    warnings = redoubt("check", tmp_path / "x").stderr
    assert 'depots.csv: the figures under "Cost/unit" are not used' in warnings
