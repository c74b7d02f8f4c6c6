"""DataFrames go through the reader of files."""

import datetime
import decimal
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import redoubt
from redoubt import Scenario


def written(scenario):
    scenario.write("copy")
    files = {path.name: path.read_text() for path in Path("copy").iterdir()}
    shutil.rmtree("copy")
    return files


@pytest.mark.parametrize("name", ["tiny", "canada", "britain", "germany-3-products"])
def test_frames_equal_their_files_and_survive_a_round_trip(frames_of, name):
    expected = written(redoubt.read_scenario(f"scenarios/{name}"))
    frames = frames_of(name)
    scenario = Scenario.from_frames(**frames)
    assert written(scenario) == expected
    assert written(Scenario.from_frames(**scenario.to_frames())) == expected
    settings = frames.pop("settings")
    for recast in (
        lambda frame: frame.convert_dtypes(),
        lambda frame: frame.astype(object),
        lambda frame: frame.astype("category"),
        lambda frame: frame.astype("string"),
        lambda frame: frame.set_index(frame.columns[0]),
        lambda frame: frame.set_index(frame.columns[0], drop=False),
        lambda frame: frame.set_index(list(frame.columns[:2])),
        lambda frame: frame[::-1].reset_index(drop=True)[::-1],
        lambda frame: frame.to_dict("list"),
    ):
        tables = {key: recast(frame) for key, frame in frames.items()}
        assert written(Scenario.from_frames(**tables, settings=settings)) == expected


@pytest.mark.parametrize(
    "table, column, value",
    [
        ("branches", "demand", -5),
        ("branches", "demand", "many"),
        ("branches", "demand", np.inf),
        ("branches", "branch", np.nan),
        ("branches", "branch", "Toronto"),
        ("branches", "latitude", None),
        ("sites", "failure_probability", 1.5),
        ("sites", "existing_size", "lrage"),
    ],
)
def test_a_bad_cell_gets_the_message_that_a_file_gets(command, frames_of, table, column, value):
    frames = frames_of("canada")
    frames[table].loc[3, column] = value
    shutil.copytree("scenarios/canada", "bad")
    frames[table].to_csv(f"bad/{table}.csv", index=False, float_format="%.15g")
    expected = command("check", "bad", "--json", code=2)["problems"]
    with pytest.raises(ValueError) as caught:
        Scenario.from_frames(**frames)
    assert caught.value.problems == [text.replace(f"bad/{table}.csv", table) for text in expected]
    assert f"{table}, row 5, column {column}" in str(caught.value)


def two_sites(**changes):
    tables = {
        "sites": {"site": ["A", "B"], "failure_probability": [0, 0], "fixed_cost": [0, 0]},
        "branches": pd.DataFrame({"branch": ["x", "y"], "demand": [10, 20]}),
        "lanes": pd.DataFrame({"A": [1.0, 4.0], "B": [3.0, 2.0]}, index=["x", "y"]),
        "settings": {"shortage_cost": 50},
    }
    return Scenario.from_frames(**{**tables, **changes})


def test_candidates_and_places_need_no_mapping():
    scenario = Scenario.from_frames(
        sites={"site": ["Reno"]},
        candidates={"site": ["Depot 7"]},
        branches={"branch": ["Denver"], "demand": [1]},
        places={"city": ["Depot 7"], "latitude": [31.2], "longitude": [-97.4]},
        settings={"locate": True, "country": "US", "transport_rate": 1},
    )
    sites = scenario.to_frames()["sites"]
    assert (list(sites["site"]), sites["latitude"][1]) == (["Reno", "Depot 7"], 31.2)


def test_a_matrix_may_have_its_names_in_the_index():
    assert redoubt.optimize(two_sites()).objective == 10 * 1 + 20 * 2


@pytest.mark.parametrize(
    "demand",
    [
        np.array([0.1, 0.2], "float32"),
        pd.array([0.1, 0.2], "Float32"),
        np.array([0.1, 0.2], ">f8"),
        [decimal.Decimal("0.100"), decimal.Decimal("0.2")],
        ["0,1", "0,2"],
        pd.arrays.SparseArray([0.1, 0.2]),
    ],
    ids=str,
)
def test_numbers_of_any_type_keep_the_value_that_they_show(demand):
    scenario = two_sites(branches=pd.DataFrame({"branch": ["x", "y"], "demand": demand}))
    assert list(scenario.to_frames()["branches"]["demand"]) == [0.1, 0.2]


def test_ids_match_though_a_blank_has_made_floats_of_them():
    scenario = two_sites(
        sites=pd.DataFrame({"site": [100000, 7], "failure_probability": 0}),
        branches=pd.DataFrame(
            {"branch": ["x", "y"], "demand": [10, 20], "fixed_primary": [np.nan, 100000]}
        ),
        lanes=pd.DataFrame({100000: [1.0, 4.0], 7: [3.0, 2.0]}, index=["x", "y"]),
    )
    assert redoubt.optimize(scenario).objective == 10 * 1 + 20 * 4


@pytest.mark.parametrize("name", ["=1+1", "'=1+1", "nan", "007", 'Zürich, "Nord"', "<b>"])
def test_a_name_comes_back_as_it_was_read(name):
    scenario = two_sites(
        branches={"branch": [name, "y"], "demand": [10, 20]},
        lanes={"branch": [name, "y"], "A": [1, 4], "B": [3, 2]},
    )
    design = redoubt.optimize(scenario).design
    assert design.assignments["branch"][0] == name.removeprefix("'")
    assert redoubt.evaluate(scenario, design).cost["total"] == 50


@pytest.mark.parametrize(
    "recast",
    [
        lambda days: days,
        lambda days: days + pd.Timedelta(hours=23),
        lambda days: (days + pd.Timedelta(hours=23)).dt.tz_localize("America/New_York"),
        lambda days: days.dt.date,
        lambda days: days.dt.strftime("%d.%m.%Y"),
        lambda days: [datetime.datetime(d.year, d.month, d.day, 9, 30) for d in days],
    ],
)
def test_order_lines_may_have_dates_of_any_type(recast):
    days = pd.Series(pd.date_range("2024-01-01", periods=20))
    orders = pd.DataFrame({"Day": recast(days), "Shop": ["x", "y"] * 10, "Units": range(20)})
    columns = {"date": "Day", "branch": "Shop", "demand": "Units"}
    settings = {"period_days": 10, "tables": {"demand": {"columns": columns}}}
    history = redoubt.check(two_sites(branches=None, demand=orders, settings=settings)).to_dict()[
        "demand_history"
    ]
    assert history["starts"] == ["2024-01-01", "2024-01-11"]
    assert history["totals"] == [sum(range(10)), sum(range(10, 20))]


@pytest.mark.parametrize(
    "changes, message",
    [
        ({"hazards": {"hazard": []}}, "hazards: is not a table that this scenario reads"),
        ({"size": {"size": []}}, "did you mean sizes?"),
        ({"branches": None}, "the table branches is missing"),
        ({"sites": "sites.csv"}, "sites: must be a DataFrame or a dict of columns, not str"),
        ({"sites": pd.DataFrame()}, "sites: is empty"),
        ({"sites": {"site": ["A", "B"], "capacity": [1]}}, "sites: its columns differ in length"),
        ({"sites": {"site": "A"}}, "sites, column site: must be a list"),
        ({"sites": pd.DataFrame({"site": [["A"], "B"]})}, 'row 2, column site: "<list>"'),
        ({"sites": pd.DataFrame({"site": ["\udcff", "B"]})}, '"<invalid Unicode>"'),
        ({"sites": pd.DataFrame({("a", "b"): [1]})}, "several levels"),
        ({"settings": {"shortage_cots": 3}}, 'did you mean "shortage_cost"?'),
        ({"settings": {"failure": {"max": 7}}}, "failure.max"),
    ],
)
def test_what_cannot_be_read_is_named(changes, message):
    with pytest.raises(redoubt.InputError) as caught:
        two_sites(**changes)
    assert message in str(caught.value)


def test_nan_is_a_blank_and_its_warning_points_at_the_callers_line():
    sites = pd.DataFrame({"site": ["A", "B"], "failure_probability": [0.1, np.nan], "capacty": 5})
    with pytest.warns(redoubt.RedoubtWarning) as caught:
        scenario = two_sites(sites=sites.rename(columns={"capacty": "room"}))
    assert {warning.filename for warning in caught} == {__file__}
    assert redoubt.check(scenario).warnings == [str(warning.message) for warning in caught]
    assert any("drawn" in sentence for sentence in scenario.assumptions)


def test_an_edited_design_is_read_anew_and_checked_before_it_is_written():
    scenario = two_sites()
    design = redoubt.optimize(scenario).design
    design.assignments.loc[0, ["primary", "backup"]] = ["B", "A"]
    assert redoubt.evaluate(scenario, design).cost["total"] == 10 * 3 + 20 * 2
    design.assignments.loc[0, "backup"] = "B"
    with pytest.raises(redoubt.Error, match="was not written"):
        design.write("design")
    design.assignments.loc[0, "backup"] = "C"
    with pytest.raises(redoubt.InputError, match='design.assignments, row 2, column backup: "C"'):
        redoubt.evaluate(scenario, design)


def test_a_table_of_warehouses_serves_as_a_baseline_or_to_keep(canada):
    sturdy = redoubt.read_design("scenarios/designs/canada-n-1", canada)
    kept = redoubt.optimize(canada, keep=sturdy.warehouses).design
    assert set(kept.warehouses["site"]) == set(sturdy.warehouses["site"])
    study = redoubt.run(two_sites(), baseline={"site": ["A", "B"]}, trials=1000)
    assert list(study.designs["baseline"].assignments["primary"]) == ["A", "B"]


def test_an_unlimited_capacity_is_exported_as_infinity():
    tables = redoubt.export(redoubt.run(two_sites(), trials=1000))
    assert list(tables["warehouses"]["capacity"]) == [np.inf, np.inf]


def test_big_endian_columns_and_an_index_that_repeats_a_column_are_read():
    shops = pd.DataFrame({"branch": ["X", "Y"], "demand": [60, 40]}).set_index("branch", drop=False)
    branches = {"Branch": shops["branch"], "demand": shops["demand"].astype(">f4")}
    lanes = {"site": ["A", "B"], "X": [1, 2], "Y": [2, 1]}
    scenario = redoubt.Scenario.from_frames(
        sites={"site": ["A", "B"]}, branches=branches, lanes=lanes
    )
    assert redoubt.check(scenario).total_demand == 100


def test_a_whole_decimal_is_the_same_name_as_its_integer():
    scenario = redoubt.Scenario.from_frames(
        sites={"site": ["A", "B"]},
        branches={"branch": [1001]},
        demand=pd.DataFrame(
            {"branch": [decimal.Decimal("1001.00")], "demand": [decimal.Decimal("2.50")]}
        ),
        lanes={"site": ["A", "B"], "branch": [1001, 1001], "cost": [1, 2]},
    )
    assert redoubt.check(scenario).total_demand == 2.5
