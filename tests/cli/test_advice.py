"""Advice that was once wrong, or worded so that it misled."""

import re
import shutil
from pathlib import Path

import h5py
import openpyxl
import pytest
from result_files import edit_rows

CASES = Path(__file__).parent / "cases"
QUICK = "--trials", 100_000, "--no-sensitivity"
SUNK = "sunk-building-counted-as-saving"


def words(text):
    return " ".join(text.split())


def mean(part):
    return part["simulate"]["exact"]["cost"]["mean"]


def findings(run):
    return {row["topic"]: row["text"] for row in run["decision"]["findings"]}


def notices(document, kind):
    return " ".join(row["text"] for row in document["notices"] if row["kind"] == kind)


def sheet(path, name):
    header, *rows = openpyxl.load_workbook(path, read_only=True)[name].values
    return [dict(zip(header, row)) for row in rows]


@pytest.fixture
def case(tmp_path):
    """Copies a case, and gives its first site these cells."""

    def copy(name, **cells):
        folder = shutil.copytree(CASES / name, tmp_path / name)
        blanks = dict.fromkeys(cells, "")
        edit_rows(folder / "scenario/sites.csv", lambda row, k: blanks | row | ({} if k else cells))
        return folder

    return copy


@pytest.fixture
def run(redoubt, tmp_path):
    def against(folder, baseline="today.csv", *options):
        today = ("--baseline", folder / baseline) if baseline else ()
        out = "-o", tmp_path / "out"
        return redoubt.json("run", folder / "scenario", *today, *out, *QUICK, *options)

    return against


def test_the_price_of_a_standing_building_is_no_saving(redoubt, case, run, tmp_path):
    found = run(case(SUNK))
    assert findings(found)["Recommendation"].startswith("Keep Old Yard.")
    assert mean(found["recommended"]) == 100_000 + 10_000 + 5_000
    assert found["decision"]["saving"] == found["decision"]["outlay"] == 0
    scenario = CASES / SUNK / "scenario"
    moved = redoubt.json("optimize", scenario, "--close", "Old Yard", "-o", tmp_path / "d")
    assert moved["objective"] == 115_000 + 41_000


@pytest.mark.parametrize("resale, outlay", [(600_000, 50_000), (1_200_000, 0)])
def test_resale_and_closing_outlay_count_in_cost_and_outlay(case, run, resale, outlay):
    found = run(case(SUNK, resale_value=resale, closing_outlay=outlay))
    cost = (1_000_000 - resale + outlay) / 10 + 56_000
    assert mean(found["recommended"]) == pytest.approx(cost)
    assert found["decision"]["saving"] == pytest.approx(115_000 - cost)
    assert found["decision"]["outlay"] == 400_000 + outlay - resale
    assert found["decision"]["payback_years"] is None
    assert f"brings in {resale - outlay - 400_000:,} once" in findings(found)["Saving"]
    assert "running and shortage costs rise by 1,000 a year" in findings(found)["Saving"]


def test_the_payback_is_the_net_outlay_over_the_running_saving(case, run):
    folder = case(SUNK, resale_value=150_000, closing_outlay=50_000, closing_cost=4_000)
    (folder / "scenario/lanes.csv").write_text("site,Mill\nOld Yard,70\nNew Field,6\n")
    decision = run(folder)["decision"]
    assert decision["outlay"] == 300_000
    assert decision["saving"] == pytest.approx(60_000 - 30_000)
    assert decision["payback_years"] == pytest.approx(300_000 / 60_000)


def test_shrinking_saves_only_running_costs_and_is_listed_once(case, run, browser, tmp_path):
    folder = case(SUNK)
    with open(folder / "scenario/sizes.csv", "a") as sizes:
        sizes.write("hut,500,1000,7000,0\n")
    found = run(folder)
    assert found["decision"]["saving"] == pytest.approx(3_000)
    (warehouse,) = sheet(tmp_path / "out/report.xlsx", "warehouses")
    assert (warehouse["size"], warehouse["existing"]) == ("hut", "yes")
    assert sheet(tmp_path / "out/report.xlsx", "existing_sites")[0]["change"] == "changes size"

    edit_rows(folder / "scenario/sites.csv", lambda row, _: row | {"closing_cost": 9})
    run(folder, "today.csv", "--close", "Old Yard")
    browser.open(tmp_path / "out/report.html")
    assert "Closing cost" in browser.find("#change-table").text
    assert browser.find("#existing-table").text == ""


def test_one_off_amounts_need_amortization_and_reach_a_copy(redoubt, case, tmp_path):
    scenario = case(SUNK, resale_value=600_000, closing_outlay=50_000) / "scenario"
    redoubt("init", tmp_path / "copy", "--from", scenario, "--scale", "fixed=2")
    cost = redoubt.json("optimize", tmp_path / "copy", "-o", tmp_path / "d")["objective"]
    assert cost == pytest.approx(2 * (45_000 + 50_000) + 6_000)
    (scenario / "scenario.toml").write_text('backup = "optional"\n')
    assert "row 2: the resale_value is a one-off" in redoubt("check", scenario, code=2).stderr


def test_a_resale_value_that_makes_the_cost_negative_is_refused(redoubt, case, tmp_path):
    scenario = case(SUNK, resale_value=9_000_000) / "scenario"
    assert "resale_value" in redoubt("run", scenario, "-o", tmp_path / "out", code=2).stderr
    # This leaves a cost of 1,000, which a fifth less transport would take below 0.
    edit_rows(scenario / "sites.csv", lambda row, k: row | ({} if k else {"resale_value": 1.55e6}))
    found = redoubt.json("run", scenario, "-o", tmp_path / "out", "--trials", 100)
    assert mean(found["recommended"]) == pytest.approx(1000)
    assert "transport costs times 0.8 is left out" in " ".join(found["sensitivity"]["notes"])


def test_a_baseline_warehouse_that_is_not_marked_as_existing_is_warned_of(case, run):
    found = run(case(SUNK, existing_size=""))
    assert "too high by 100,000 a period" in notices(found, "baseline")


def test_today_is_not_charged_for_closing_a_site_that_it_lacks(case, run):
    found = run(case("today-pays-closing-cost"))
    assert found["baseline"]["simulate"]["normal_cost"] == 400 + 80 * 2 + 80 * 3
    assert found["decision"]["saving"] == pytest.approx(277, abs=0.5)
    assert "it lacks Beech" in notices(found, "baseline")


@pytest.mark.parametrize("status, saving", [("optional", 0), ("", 100 - 1000)])
def test_no_design_pays_for_closing_a_site_that_the_baseline_lacks(case, run, status, saving):
    folder = case("today-pays-closing-cost")
    (folder / "scenario/sites.csv").write_text(
        "site,fixed_cost,failure_probability,existing_size,status,closing_cost\n"
        f"Alder,100,0,standard,,\nBeech,1000,0,standard,{status},5000\nCedar,100,0,,,\n"
    )
    (folder / "scenario/lanes.csv").write_text("site,Mill,Quay\nAlder,1,1\nBeech,1,1\nCedar,1,1\n")
    found = run(folder)
    assert mean(found["baseline"]) == 200 + 160
    assert found["decision"]["saving"] == saving
    assert found["recommended"]["optimize"]["cost"]["total"] == 360 - saving


def test_a_baseline_is_held_to_n_minus_1_where_the_run_is(redoubt, case, run, tmp_path):
    found = run(
        case("today-pays-closing-cost"), "today.csv", "--capacity=n-1", "--scale=demand=1.5"
    )
    assert len(found["baseline"]["simulate"]["violations"]) == 2
    assert found["reassigned"]["rules_given_up"] == ["n-1"]
    kinds = {row["notice_kind"] for row in sheet(tmp_path / "out/report.xlsx", "notes")}
    assert {"baseline", "filled_baseline"} <= kinds


@pytest.mark.parametrize("baseline", ["today", "today/warehouses.csv"])
def test_reassigning_gives_up_only_the_rule_that_cannot_be_kept(redoubt, run, tmp_path, baseline):
    folder = CASES / "reassigned-breaks-rule-unsaid"
    found = run(folder, baseline)
    assert mean(found["reassigned"]) == pytest.approx(mean(found["baseline"]))
    assert found["decision"]["saving"] == pytest.approx(-93.6, abs=0.05)
    assert found["reassigned"]["rules_given_up"] == ["max_distance"]
    assert "gives up the rule max_distance" in notices(found, "baseline")
    assert "because it keeps the rules" in findings(found)["Saving"]
    priced = redoubt.json("evaluate", folder / "scenario", tmp_path / "out/reassigned", code=1)
    assert ["Isle" in row["message"] for row in priced["violations"]] == [True]


def test_a_hazards_duration_is_its_time_to_recover(redoubt, run):
    folder = CASES / "hazard-duration-ignored-in-recovery"
    flood = "--hazards", folder / "flood.csv"
    (event,) = redoubt.json("stress", folder / "scenario", folder / "design", *flood)["events"]
    assert event["time_to_recover_days"] == 180 and event["outlasts_stock"]
    assert event["stock_days_needed"] == pytest.approx(0.75 * 180)
    assert event["time_to_survive_days"] == pytest.approx(14 / 0.75)
    found = run(folder, None, *flood)
    assert "180 days" in notices(found, "hazard_recovery")
    assert "a hazard can last longer" in findings(found)["Risk"]


def test_sensitivity_and_run_vary_the_hazards(redoubt, tmp_path):
    folder = CASES / "sensitivity-skips-hazards"
    given = folder / "scenario", folder / "design"
    options = "--hazards", folder / "flood.csv", "-o", tmp_path, "--trials", 100
    for cases in (
        redoubt.json("sensitivity", *given, *options)["cases"],
        redoubt.json("run", given[0], *options)["sensitivity"]["cases"],
    ):
        (worst,) = (one for one in cases if (one["factor"], one["multiple"]) == ("hazards", 4))
        assert (worst["design_cost"], worst["best_cost"]) == pytest.approx((888.64, 683.84))
        assert worst["changes_advice"]
    assert "0.5% with hazard probabilities times 4" in (tmp_path / "report.html").read_text()
    redoubt("report", tmp_path / "sensitivity.h5", "-o", tmp_path / "again.html")
    held = redoubt("sensitivity", *given, *options, "--vary", "failure=4")
    assert "hazards were held as given" in words(held.stdout)


def test_scaled_hazards_equal_an_edited_file_and_are_never_ignored(redoubt, tmp_path):
    folder = CASES / "sensitivity-skips-hazards"
    given, flood = (folder / "scenario", folder / "design"), ("--hazards", folder / "flood.csv")
    scaled = redoubt.json("simulate", *given, *flood, "--scale", "hazards=4", "--trials", 1000)
    edited = "--hazards", folder / "flood-times-4.csv", "--trials", 1000
    assert scaled["cost"] == redoubt.json("simulate", *given, *edited)["cost"]
    for command in ("simulate", *given), ("evaluate", *given), ("stress", *given, *flood):
        assert "hazards" in redoubt(*command, "--scale", "hazards=4", code=2).stderr
    assert "River flood" in redoubt("simulate", *given, *flood, "--scale=hazards=99", code=2).stderr
    vary = "--vary", "hazards=2", "-o", tmp_path
    assert "no hazards" in redoubt("sensitivity", *given, *vary, code=2).stderr


def test_a_design_without_backups_is_not_said_to_have_room(redoubt, run, tmp_path):
    folder, rule = CASES / "n-1-without-any-backup", ("--capacity", "n-1")
    assert "100% of all units have no backup" in findings(run(folder, None, *rule))["Risk"]
    said = redoubt("evaluate", folder / "scenario", tmp_path / "out/recommended", *rule).stdout
    assert said.endswith("The design keeps every rule.\n")


def test_a_failure_that_does_not_fit_in_the_peak_is_warned_of(redoubt, run, tmp_path):
    folder = CASES / "peak-season-unwarned"
    found = run(folder, None, "--capacity", "n-1", "--max-shortage-probability", 0.001)
    assert "before recovery, at mean demand" in findings(found)["Risk"]
    assert "0.04% per period at mean demand" in findings(found)["Risk"]
    (chance,) = re.findall(r"short in about ([\d.]+)%", notices(found, "peak_demand"))
    assert float(chance) == pytest.approx(25 * 0.0396 + 75 * 0.0004, abs=0.11)
    assert "above the limit of 0.1%" in notices(found, "peak_demand")
    assert "does not fit in 3 of the 12 past periods" in notices(found, "peak_demand")
    seasons = "--demand-history", "--trials", 1000, "-o", tmp_path / "s.h5"
    redoubt("simulate", folder / "scenario", tmp_path / "out/recommended", *seasons)
    said = words(redoubt("report", tmp_path / "s.h5", "-o", tmp_path / "s.html").stdout)
    assert "no branch short, at mean demand" in said and "a busy period can do more" in said


@pytest.mark.parametrize(
    "name, used, read", [("control", 20, 35), ("twelve", 120, 200), ("sixty", 600, 1000)]
)
def test_demand_that_is_left_out_comes_first_everywhere(redoubt, tmp_path, name, used, read):
    scenario = CASES / "left-out-demand-hidden" / name
    done, checked = redoubt("run", scenario, "-o", tmp_path, *QUICK), redoubt.json(
        "check", scenario
    )
    first = checked["notices"][0]
    assert (first["kind"], first["severity"]) == ("demand_left_out", "critical")
    assert first["demand_share"] == pytest.approx(1 - used / read)
    assert "Caution: " + first["text"] in words(done.stdout)
    if name == "sixty":
        assert words(done.stdout).index(", row ") < words(done.stdout).index("more notices")
    assert "is left out" in done.stderr.splitlines()[0]
    assert "<dt>Caution</dt><dd>branches.csv: 1 branch" in (tmp_path / "report.html").read_text()
    guesses = [row["text"] for row in checked["notices"] if row["kind"] == "guessed_place"]
    listed = redoubt("check", scenario).stdout
    assert all(text in listed for text in guesses) and "more notices" not in " ".join(guesses)
    assert len(guesses) == len(checked["warnings"]) - 1 >= {"sixty": 40}.get(name, 1)

    lines = used // 10
    assert checked["reconciliation"] == {
        "table": "branches",
        "read": {"lines": lines + 1, "quantity": read},
        "left_out": [{"reason": "unknown_place", "lines": 1, "quantity": read - used}],
        "used": {"lines": lines, "quantity": used},
        "periods": 1,
    }
    found = redoubt.json("run", scenario, "-o", tmp_path, *QUICK)
    assert found["reconciliation"] == checked["reconciliation"]
    assert f"Used {lines} {used}" in words(done.stdout)
    steps = sheet(tmp_path / "report.xlsx", "reconciliation")
    assert [step["quantity"] for step in steps] == [read, read - used, used]


def test_a_table_that_is_used_whole_is_reconciled_in_one_line(redoubt):
    said = redoubt("check", redoubt.scenarios / "tiny").stdout
    assert "All of the table branches was used: 3 lines with a demand of 120." in said


def test_roles_are_stored_and_do_not_depend_on_the_labels(redoubt, case, run, tmp_path):
    before = findings(run(case("today-pays-closing-cost")))
    files = [tmp_path / "out" / f"{name}.h5" for name in ("reassigned", "baseline", "recommended")]
    for path, role in zip(files, ("reassigned", "today", "recommended")):
        with h5py.File(path, "r+") as file:
            assert file["design"].attrs["role"] == role
            file["design"].attrs["label"] = "Plan " + role[::-1]
    after = redoubt.json("report", *files, "-o", tmp_path / "again.html")["findings"]
    assert before.items() <= {row["topic"]: row["text"] for row in after}.items()


def test_a_design_that_costs_more_for_fewer_shortages_says_so(redoubt, tmp_path):
    """Spare holds Town's demand when Main fails, which costs 9 more than it saves."""
    files = {
        "sites.csv": "site,fixed_cost,failure_probability\nMain,100000,0.1\nSpare,19,0",
        "branches.csv": "branch,demand\nTown,10",
        "lanes.csv": "site,Town\nMain,0\nSpare,10",
        "scenario.toml": 'backup = "optional"\nshortage_cost = 20',
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text + "\n")
    found = redoubt.json("run", tmp_path, "--open", "Main", "-o", tmp_path / "out", *QUICK)
    assert mean(found["recommended"]) - mean(found["design"]) == pytest.approx(9)
    assert "because its shortage probability is lower" in findings(found)["Saving"]
    assert "proven best" not in findings(found)["Trust"]


def test_a_bound_says_which_designs_it_holds_for(redoubt, tmp_path):
    tiny, kept = redoubt.scenarios / "tiny", ("--keep", redoubt.designs / "tiny-cheapest")
    said = words(redoubt("optimize", tiny, *kept, "-o", tmp_path / "d").stdout)
    assert "among designs that have the given warehouses" in said
    trust = findings(redoubt.json("run", tiny, *kept, "-o", tmp_path, "--trials", 100))["Trust"]
    assert "have the given warehouses" in trust and "No other warehouses were tried" in trust


def test_compare_warns_of_a_source_over_its_capacity(redoubt, tmp_path):
    scenario = shutil.copytree(redoubt.scenarios / "tiny", tmp_path / "scenario")
    (scenario / "sources.csv").write_text("source,capacity\nPort,100\n")
    (scenario / "inbound.csv").write_text("source,North,South\nPort,1,1\n")
    command = "compare", scenario, *[redoubt.designs / "tiny-cheapest"] * 2, "--trials", 100
    assert "draws 120 units from Port" in redoubt(*command).stderr
    assert "draws 120 units from Port" in redoubt.json(*command)["designs"][1]["warnings"][0]
