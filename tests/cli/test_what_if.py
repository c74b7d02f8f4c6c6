"""`--scale`, `--open` and `--close` against editing the files, and `sensitivity`."""

import re
import shutil

import h5py
import pytest
from result_files import copy_tiny, edit_rows

QUICK = "--trials", 2000, "--effort", 0.1
# The columns and settings that each factor multiplies. The multiples leave no rounding.
INPUTS = {
    "demand": (0.5, ["demand"]),
    "failure": (2, ["failure_probability", "max"]),
    "transport": (2, ["transport_rate", "cost"]),
    "fixed": (0.5, ["build_cost", "land_cost", "fixed_cost", "closing_cost"]),
    "capacity": (2, ["capacity"]),
    "shortage": (0.25, ["shortage_cost"]),
}


def multiplied(scenario, folder, multiple, names):
    shutil.copytree(scenario, folder)

    def edit(row, _):
        return row | {key: float(row[key]) * multiple for key in names if row.get(key)}

    for table in folder.glob("*.csv"):
        if table.stem not in ("sources", "inbound"):
            edit_rows(table, edit)
    settings = folder / "scenario.toml"
    pattern = rf"^({'|'.join(names)}) = ([\d.]+)"
    text = settings.read_text()
    settings.write_text(
        re.sub(pattern, lambda m: f"{m[1]} = {float(m[2]) * multiple}", text, flags=re.M)
    )
    return folder


def figures(redoubt, design, *scenario):
    found = redoubt.json("optimize", *scenario, "--gap", 0.01, "-o", design)
    simulated = redoubt.json("simulate", scenario[0], design, *scenario[1:], "--trials", 2000)
    return found["objective"], (design / "assignments.csv").read_text(), simulated["cost"]


@pytest.mark.parametrize("name", ["tiny", "britain", "germany-3-products"])
def test_each_scale_equals_editing_the_files(redoubt, tmp_path, name):
    scenario, design = redoubt.scenarios / name, tmp_path / "design"
    given = figures(redoubt, design, scenario)
    for factor, (multiple, names) in INPUTS.items():
        edited = figures(redoubt, design, multiplied(scenario, tmp_path / factor, multiple, names))
        assert figures(redoubt, design, scenario, "--scale", f"{factor}={multiple}") == edited
        assert edited != given, factor


def test_drawn_probabilities_and_the_default_shortage_cost_are_scaled_too(redoubt, tmp_path):
    scenario, design = copy_tiny(redoubt, tmp_path)
    (scenario / "scenario.toml").unlink()
    edit_rows(scenario / "sites.csv", lambda row, _: row | {"failure_probability": ""})
    scaled = figures(redoubt, design, scenario, "--scale=failure=4", "--scale=shortage=3")
    # The default is twice the highest unit cost, which is 4 + 1.
    (scenario / "scenario.toml").write_text("shortage_cost = 30\n[failure]\nmax = 0.2\n")
    assert scaled == figures(redoubt, design, scenario)


def test_open_and_close_equal_a_status_and_are_recorded(redoubt, tmp_path):
    scenario, design = copy_tiny(redoubt, tmp_path)
    changes = "--open", "harbour", "--close", "North", "--scale", "demand=1"
    changed = figures(redoubt, design, scenario, *changes)
    notice = "This is a what-if, with demand times 1; Harbour open; North closed."
    results = tmp_path / "r.h5"
    simulating = "simulate", scenario, design, *changes, "--trials", 100, "-o", results
    assert redoubt(*simulating).stdout.startswith(notice)
    recorded = {"scale": {"demand": 1}, "open": ["Harbour"], "close": ["North"]}
    assert redoubt.json(*simulating)["what_if"] == recorded
    with h5py.File(results) as file:
        assert notice in file["settings/assumptions"].asstr()[:]
    findings = redoubt.json("report", results, "-o", tmp_path / "r.html")["findings"]
    assert findings[0] == {"topic": "What if", "text": notice}

    status = {"Harbour": "open", "North": "closed"}
    edit_rows(scenario / "sites.csv", lambda row, _: row | {"status": status.get(row["site"], "")})
    assert changed == figures(redoubt, design, scenario)
    assert "North" not in changed[1] and "Harbour" in changed[1]


def test_every_command_that_reads_a_scenario_takes_a_what_if(redoubt):
    commands = re.findall(r"^  ([a-z]+)  ", redoubt("--help").stdout, re.M)
    helps = [redoubt(command, "--help").stdout for command in commands]
    readers = [text for text in helps if re.search(r"^ +SCENARIO ", text, re.M)]
    assert len(readers) >= 10
    assert all(flag in text for text in readers for flag in ("--scale", "--open", "--close"))


@pytest.mark.parametrize(
    "options, message",
    [
        (["--scale", "demands=2"], "not one of demand, failure"),
        (["--scale", "demand"], "as in demand=1.2"),
        (["--scale", "demand=1,2"], "with a decimal point"),
        (["--scale", "demand=-1"], "not by -1"),
        (["--scale", "demand=nan"], "nan"),
        (["--scale", "failure=5"], '"South" cannot fail 5 times as often'),
        (["--open", "Nort"], "North"),
        (["--open", "North", "--close", "north"], "both opened and closed"),
    ],
)
def test_a_what_if_that_makes_no_sense_is_refused(redoubt, options, message):
    assert message in redoubt("check", redoubt.scenarios / "tiny", *options, code=2).stderr


def test_sensitivity_writes_each_cases_best_design(redoubt, tmp_path):
    tiny, design = redoubt.scenarios / "tiny", redoubt.designs / "tiny-cheapest"
    found = redoubt.json("sensitivity", tiny, design, "-o", tmp_path, "--trials", 2000)
    wide, narrow = (0.25, 0.5, 2, 4), (0.8, 1.2)
    assert [(case["factor"], case["multiple"]) for case in found["cases"]] == [
        *((factor, multiple) for factor in ("failure", "shortage") for multiple in wide),
        *((factor, m) for factor in ("demand", "transport", "fixed") for m in narrow),
    ]
    built = []
    for case in found["cases"]:
        scale = "--scale", f"{case['factor']}={case['multiple']}"
        for key, path in ("design_cost", design), ("best_cost", tmp_path / case["path"]):
            simulated = redoubt.json("simulate", tiny, path, *scale, "--trials", 100)
            assert case[key] == pytest.approx(simulated["exact"]["cost"]["mean"])
        assert case["regret"] == pytest.approx(max(0, case["design_cost"] / case["best_cost"] - 1))
        built += [w["site"] for w in redoubt.json("evaluate", tiny, path, *scale)["warehouses"]]
    shares = {site: built.count(site) / 14 for site in built}
    assert {site["site"]: site["share"] for site in found["sites"]} == pytest.approx(shares)
    assert len(shares) == 3 and (tmp_path / found["workbook"]).exists()


def test_sensitivity_says_where_a_case_no_longer_fits(redoubt, tmp_path):
    tiny, design = redoubt.scenarios / "tiny", redoubt.designs / "tiny-cheapest"
    command = "sensitivity", tiny, design, "-o", tmp_path, *QUICK, "--vary"
    tight, hopeless = redoubt.json(*command, "demand=1.5,9")["cases"]
    assert not tight["fits"] and "North" in tight["misfit"] and tight["regret"] >= 0
    assert [hopeless[key] for key in ("best_cost", "regret", "path")] == [None] * 3
    assert "Capacity is short" in hopeless["changes"]
    screen = " ".join(redoubt(*command, "demand=1.5,9").stdout.split())
    assert "no longer fits with demand times 1.5 or demand times 9" in screen
    assert "South" in redoubt(*command, "failure=2,5", code=2).stderr
