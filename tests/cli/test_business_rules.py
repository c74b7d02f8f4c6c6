"""The business rules through the command line, on the bundled scenario `britain`."""

import csv
import math
import re
import shutil
import subprocess

import h5py
import pytest
from result_files import britain_for_sale


def rows(path):
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def miles(one, other):
    a, b, c, d = (
        math.radians(float(p[k])) for p in (one, other) for k in ("latitude", "longitude")
    )
    cosine = math.sin(a) * math.sin(c) + math.cos(a) * math.cos(c) * math.cos(b - d)
    return 1.2 * 6371.0088 / 1.609344 * math.acos(min(1, cosine))


@pytest.fixture(scope="module")
def study(redoubt, tmp_path_factory):
    folder = tmp_path_factory.mktemp("britain")
    scenario = britain_for_sale(redoubt, folder)
    solved = redoubt.json("optimize", scenario, "-o", folder / "design")
    redoubt("simulate", scenario, folder / "design", "--trials=1e5", "-o", folder / "r.h5")
    redoubt("export", folder / "r.h5", "-o", folder / "tables")
    return folder, scenario, solved


def test_the_export_shows_distances_inbound_and_what_closes(study):
    folder, scenario, solved = study
    table = {path.stem: rows(path) for path in (folder / "tables").glob("*.csv")}
    sites = {row["site"]: row for row in rows(scenario / "sites.csv")}
    branches = {row["branch"]: row for row in rows(scenario / "branches.csv")}
    trips = [
        (sites[row["primary"]], branches[row["branch"]], float(row["quantity"]))
        for row in table["assignments"]
    ]
    total = sum(units for *_, units in trips)
    normal = table["delivery"][0]
    assert float(normal["mean_distance"]) == pytest.approx(
        sum(miles(site, branch) * units for site, branch, units in trips) / total, rel=1e-5
    )
    assert float(normal["longest_distance"]) == pytest.approx(max(miles(*t[:2]) for t in trips))
    near = sum(units for site, branch, units in trips if miles(site, branch) <= 100) / total
    band = next(row for row in table["distance_bands"] if row["to"] == "100")
    assert float(band["share_within"]) == pytest.approx(near) and near >= 0.9
    assert float(table["service"][0]["reached"]) == pytest.approx(near)
    assert {row["failed"] for row in table["distance_bands"]} == {""} | {
        warehouse["site"] for warehouse in solved["warehouses"]
    }

    ports = rows(scenario / "sources.csv")
    freight = sum(0.045 * min(miles(site, p) for p in ports) * units for site, _, units in trips)
    assert sum(float(row["cost"]) for row in table["sources"]) == pytest.approx(freight)
    steps = {row["key"]: float(row["amount"]) for row in table["cost_steps"]}
    assert steps["inbound"] == pytest.approx(solved["cost"]["inbound"])
    assert steps["fixed"] + steps["closing"] + steps["closed_buildings"] == pytest.approx(
        solved["cost"]["fixed"]
    )
    changes = {row["site"]: row["change"] for row in table["existing_sites"]}
    assert changes == {"Leeds": "closes", "Northampton": "stays", "Bristol": "stays"}


def test_only_a_result_with_rules_needs_the_newer_format(redoubt, study):
    folder, *_ = study
    tiny = redoubt.scenarios / "tiny", redoubt.designs / "tiny-cheapest"
    redoubt("simulate", *tiny, "--trials=100", "-o", folder / "tiny.h5")
    for name, version in ("r.h5", 2), ("tiny.h5", 1):
        with h5py.File(folder / name) as file:
            assert file.attrs["format_version"] == version


def test_validate_and_stress_know_the_rules(redoubt, study):
    folder, scenario, _ = study
    verdict = redoubt.json("validate", scenario, folder / "design", "--trials=1e6")
    assert verdict["passed"] and "inbound" in [check["name"] for check in verdict["checks"]]
    stress = redoubt.json("stress", scenario, folder / "design")
    assert (stress["currency"], stress["distance_unit"]) == ("GBP", "miles")
    event = stress["events"][0]
    served = sum(band["share"] for band in event["delivery"]["bands"])
    demand = redoubt.json("check", scenario)["total_demand"]
    assert served == pytest.approx(1 - event["unserved"] / demand)


def test_the_frontier_and_kept_warehouses_keep_the_rules(redoubt, study, tmp_path):
    folder, scenario, solved = study
    for design in redoubt.json("frontier", scenario, "--effort=0.05", "-o", tmp_path)["designs"]:
        assert redoubt.json("evaluate", scenario, tmp_path / design["path"])["feasible"]
    kept = redoubt.json("optimize", scenario, "--keep", folder / "design", "-o", tmp_path / "kept")
    assert kept["objective"] == pytest.approx(solved["objective"], rel=1e-4)


def test_cbc_reads_the_export_and_reaches_the_same_value(redoubt, study, tmp_path):
    folder, scenario, _ = study
    options = "--keep", folder / "design", "--sourcing=split", "--gap=0"
    ours = redoubt.json("optimize", scenario, *options, "-o", tmp_path / "d")["objective"]
    for name in "m.mps", "m.lp":
        redoubt("optimize", scenario, *options, "--export", tmp_path / name)
        log = subprocess.run(["cbc", tmp_path / name, "solve"], capture_output=True, text=True)
        assert float(re.search(r"Objective value:\s+(\S+)", log.stdout)[1]) == pytest.approx(ours)


def test_what_cannot_be_done_is_said_by_name(redoubt, study, tmp_path):
    scenario = shutil.copytree(study[1], tmp_path / "britain")
    refusal = redoubt("optimize", scenario, "--method=rlm", "-o", tmp_path / "d", code=2).stderr
    assert "min_throughput, failure_factor, service, max_distance" in refusal
    settings = scenario / "scenario.toml"
    settings.write_text(settings.read_text().replace("max_distance = 250", "max_distance = 120"))
    assert "no site within 120 miles" in redoubt("check", scenario).stderr
    reason = redoubt.json("optimize", scenario, "-o", tmp_path / "d", code=3)["reason"]
    enough = re.search(r"would do: a max_distance of (\d+) miles", reason)[1]
    broken = redoubt.json("evaluate", scenario, study[0] / "design", code=1)["violations"]
    assert {violation["rule"] for violation in broken} == {"max_distance"}
    settings.write_text(settings.read_text().replace("= 120", "= " + enough))
    redoubt("optimize", scenario, "-o", tmp_path / "d")


@pytest.mark.parametrize("name", ["plan", "plan.xlsx"])
def test_init_shows_the_rules_and_uses_none(redoubt, tmp_path, name):
    redoubt("init", tmp_path / name)
    checked = redoubt.json("check", tmp_path / name)
    assert (checked["rules"], checked["warnings"], checked["assumptions"]) == ([], [], [])
    if name == "plan":
        assert {"status", "closing_cost"} <= set(rows(tmp_path / name / "sites.csv")[0])
        settings = tmp_path / name / "scenario.toml"
        settings.write_text(re.sub(r"(?m)^# (\w+ = )", r"\1", settings.read_text()))
        assert "max_distance" in redoubt.json("check", tmp_path / name)["rules"]
        redoubt("optimize", tmp_path / name, "-o", tmp_path / "design")
