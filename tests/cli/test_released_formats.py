"""Files stored with a released version open whole. Add a folder for a new format; never edit one.

format-1 holds the scenario of docs/reference/worked-example.md, its best design,
and 10,000 trials of it. format-2 holds a scenario with rules and a mapped table, today's network,
the results of a `run` that counted a standing building's price as saved, and the first of two
shards and a checkpoint of today's network.
"""

import csv
import json
import shutil
from pathlib import Path

import pytest

FORMAT_1 = Path(__file__).parent / "released" / "format-1"
FORMAT_2 = FORMAT_1.with_name("format-2")


def test_a_format_1_scenario_and_design_keep_their_cost(redoubt):
    found = redoubt.json("evaluate", FORMAT_1 / "scenario", FORMAT_1 / "design")
    assert found["feasible"]
    assert found["cost"]["total"] == pytest.approx(512)


def test_a_format_1_result_file_keeps_its_figures_and_gives_a_report(redoubt, tmp_path):
    redoubt("export", FORMAT_1 / "results.h5", "-o", tmp_path / "tables")
    with open(tmp_path / "tables" / "designs.csv", encoding="utf-8-sig", newline="") as file:
        (design,) = csv.DictReader(file)
    assert float(design["formula_cost"]) == pytest.approx(512)
    assert float(design["mean"]) == pytest.approx(551.2)
    assert design["worst_failure"] == "North"

    redoubt("report", FORMAT_1 / "results.h5", "-o", tmp_path / "report.html")
    assert "North" in (tmp_path / "report.html").read_text()


def test_format_2_results_keep_their_roles_and_are_known_to_be_outdated(redoubt, tmp_path):
    files = FORMAT_2 / "baseline.h5", FORMAT_2 / "recommended.h5"
    report = redoubt.json("report", *files, "-o", tmp_path / "report.html")
    findings = {row["topic"]: row["text"] for row in report["findings"]}
    assert "Close Old Yard" in findings["Recommendation"] and "Against today" in findings["Saving"]
    assert "already stand, 1,000,000 in all" in findings["Caution"]
    redoubt("export", files[1], "-o", tmp_path / "tables")
    assert "Load at New Field" in (tmp_path / "tables" / "validation.csv").read_text()


def test_a_format_2_shard_merges_and_its_checkpoint_resumes(redoubt, tmp_path):
    run = "simulate", FORMAT_2 / "scenario", FORMAT_2 / "today", "--trials"
    redoubt(*run, 1000, "--shard", "2/2", "-o", tmp_path / "2.h5")
    merged = redoubt.json(
        "merge", FORMAT_2 / "shard.h5", tmp_path / "2.h5", "-o", tmp_path / "m.h5"
    )
    assert merged["cost"] == redoubt.json(*run, 1000)["cost"]

    long = *run, "2e9", "--keep-trials", 0
    shutil.copy(FORMAT_2 / "long.h5.checkpoint", tmp_path)
    resumed = redoubt(*long, "--resume", "-o", tmp_path / "long.h5", "--json")
    assert "starts at its first trial" not in resumed.stderr
    assert json.loads(resumed.stdout)["cost"] == redoubt.json(*long)["cost"]
