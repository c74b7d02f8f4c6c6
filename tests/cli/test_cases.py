"""Small inputs, modelled on public files and reports, that once gave a wrong figure or message."""

import csv
import shutil
from pathlib import Path

import h5py
import openpyxl
import pytest

CASES = Path(__file__).parent / "cases"
QUICK = "--trials", 1000


def test_every_command_tells_what_was_defaulted_and_unused(redoubt, tmp_path):
    case, out = CASES / "run-hides-ignored-columns", tmp_path / "out"
    design = out / "design"
    told = "no capacity", "no fixed cost", '"supply"', '"rent"'
    commands = [
        ("run", case, "-o", out, *QUICK),
        ("check", case),
        ("optimize", case, "-o", tmp_path / "d"),
        ("optimize", case, "--objective", "realized", "-o", tmp_path / "d"),
        ("optimize", case, "--export", tmp_path / "m.lp"),
        ("optimize", case, "--method", "rlm-star"),
        ("frontier", case, "-o", tmp_path / "f", "--effort", 0.1, *QUICK),
        ("evaluate", case, design),
        ("simulate", case, design, *QUICK),
        ("simulate", case, design, "--replay", 3),
        ("validate", case, design, *QUICK),
        ("stress", case, design),
        ("compare", case, design, out / "recommended", *QUICK),
        ("init", tmp_path / "copy", "--from", case),
    ]
    for command in commands:
        done = redoubt(*command)
        shutil.rmtree(tmp_path / "copy", ignore_errors=True)
        assumed = " ".join(redoubt.json(*command)["assumptions"])
        for text in done.stderr, " ".join(done.stdout.split()), assumed:
            assert all(words in text for words in told), command
    with h5py.File(out / "results.h5") as file:
        stored = b" ".join(file["settings/assumptions"]).decode()
    assert all(words in stored for words in told) and str(CASES) not in stored
    caution = (out / "report.html").read_text().split("<dt>Caution</dt>")[1].split("</dd>")[0]
    assert "supply" in caution and "no capacity" in caution


def test_remarks_on_hazards_reach_the_assumptions(redoubt, tmp_path):
    hazards = tmp_path / "h.csv"
    hazards.write_text("hazard,probability,lat,lon,radius_km\nflood,0.1,0,0,5\n")
    inputs = redoubt.scenarios / "canada", redoubt.designs / "canada-cheapest"
    assert redoubt.json("simulate", *inputs, *QUICK)["assumptions"] == []
    (told,) = redoubt.json("simulate", *inputs, *QUICK, "--hazards", hazards)["assumptions"]
    assert told.startswith("h.csv, row 2") and "has no effect" in told


@pytest.mark.parametrize(
    "case, message",
    [
        ("stray-quote-swallows-rows", "row 2, column 2: the quotation mark"),
        ("uncalculated-text-formula.xlsx", '"=10*10" is a formula without a saved value'),
        ("matrix-names-mismatch", 'looks like a matrix, but "S1" is not a branch'),
        ("header-list-cut", '"note k", "Pieces shipped"'),
        ("semicolon-header-unsplit", '"Plant", "Daily Capacity", "Cost/unit"'),
    ],
)
def test_a_refusal_names_the_cause(redoubt, case, message):
    assert message in redoubt("check", CASES / case, code=2).stderr


def test_figures_are_read_as_shown(redoubt, tmp_path):
    assert redoubt.json("check", CASES / "ruled-list-export")["total_demand"] == 1220.5
    shown = redoubt.json("check", CASES / "literal-percent.xlsx")["failure_probabilities"]
    assert shown == {"North": 0.005, "South": 0.008, "Harbour": 0.002}
    told = redoubt("check", CASES / "hidden-sheet.xlsx").stderr
    assert "demand column is replaced by" in told and "hidden sheet" in told


def test_a_cell_merged_across_counts_in_each_column(redoubt, tmp_path):
    book = openpyxl.load_workbook(CASES / "merged-across.xlsx")
    for sheet in book:
        for merged in list(sheet.merged_cells.ranges):
            sheet.unmerge_cells(str(merged))
            for row, column in merged.cells:
                sheet.cell(row, column).value = sheet.cell(merged.min_row, merged.min_col).value
    book.save(tmp_path / "filled.xlsx")
    redoubt("init", tmp_path / "a", "--from", CASES / "merged-across.xlsx")
    redoubt("init", tmp_path / "b", "--from", tmp_path / "filled.xlsx")
    tables = [{f.name: f.read_text() for f in (tmp_path / x).glob("*.csv")} for x in "ab"]
    assert tables[0] == tables[1]


def test_what_a_sheet_hides_or_dresses_up_is_told(redoubt, tmp_path):
    book = openpyxl.load_workbook(CASES / "literal-percent.xlsx")
    sites = book["sites"]
    sites["B2"].number_format = '0"k"'
    sites["D2"].number_format = '#,##0,"k"'
    sites.column_dimensions["C"].hidden = True
    book["branches"].insert_rows(1)
    book["branches"]["A1"] = "Customer"
    book["branches"].merge_cells("A1:D1")
    book.save(tmp_path / "book.xlsx")
    first, second = redoubt.json("check", tmp_path / "book.xlsx")["warnings"]
    assert '"capacity" is formatted to show thousands' in first
    assert '"fixed_cost" is hidden' in second


def test_stand_in_costs_do_not_set_the_shortage_cost(redoubt, tmp_path):
    case = CASES / "big-m-lane-sets-shortage-cost"
    found = redoubt.json("run", case, "-o", tmp_path, *QUICK)
    assert found["design"]["simulate"]["exact"]["cost"]["mean"] == pytest.approx(3516, abs=1)
    assert "write x" in found["assumptions"][0]


def test_a_crossed_out_lane_is_not_used(redoubt, tmp_path):
    redoubt("optimize", CASES / "crossed-out-lane-is-used", "-o", tmp_path)
    rows = csv.DictReader((tmp_path / "assignments.csv").read_text().splitlines())
    (ash,) = [row for row in rows if row["branch"] == "Ash"]
    assert {ash["primary"], ash["backup"]} == {"South", "East"}


@pytest.mark.parametrize("method", ["exact", "lm", "two-stage"])
def test_a_huge_cost_does_not_fool_a_method(redoubt, tmp_path, method):
    case = CASES / "huge-cost-fools-cbc"
    found = redoubt.json("optimize", case, "--method", method, "-o", tmp_path)
    assert found["bound"] <= found["objective"] == pytest.approx(5397, abs=0.5)


@pytest.mark.parametrize("page, name", [(1250, "Győr"), (1257, "Šiauliai")])
def test_the_encoding_setting_settles_the_names(redoubt, tmp_path, page, name):
    case = shutil.copytree(CASES / f"code-page-{page}", tmp_path / "case")
    assert "the setting encoding" in redoubt("check", case).stderr
    (case / "scenario.toml").write_text(f'encoding = "windows-{page}"\n')
    assert redoubt("optimize", case, "-o", tmp_path / "design").stderr == ""
    assert name in (tmp_path / "design" / "assignments.csv").read_text()


def test_split_sourcing_is_advised_only_where_it_helps(redoubt, tmp_path):
    case = shutil.copytree(CASES / "no-split-hint", tmp_path / "case")
    solve = "optimize", case, "-o", tmp_path / "design"
    assert "--sourcing split" in redoubt(*solve, code=3).stderr
    assert "--sourcing split" in redoubt.json(*solve, code=3)["reason"]
    redoubt(*solve, "--sourcing", "split")
    (case / "lanes.csv").write_text("site,Ash,Birch\nNorth,1,x\nSouth,x,1\nEast,1,1\n")
    (case / "sites.csv").write_text("site,capacity,probability\nNorth,300,0\nSouth,9,0\nEast,150,0")
    (case / "branches.csv").write_text("branch,demand\nAsh,200\nBirch,160\n")
    redoubt(*solve, "--sourcing", "split", code=3)


def test_there_is_no_break_even_where_nothing_can_fail(redoubt, tmp_path):
    case = CASES / "break-even-at-zero-risk"
    redoubt("optimize", case, "-o", tmp_path)
    text = redoubt("stress", case, tmp_path).stdout
    assert "no break-even, because every failure probability" in text and "however" not in text
    found = redoubt.json("stress", case, tmp_path)["break_even"]
    assert (found["multiple"], found["never_failing"]) == (None, 2)


@pytest.mark.parametrize(
    "name, topic",
    [("Recommended", "Recommendation"), ("not-recommended", "Alternative")],
)
def test_only_the_plain_label_is_a_recommendation(redoubt, tmp_path, name, topic):
    other = shutil.copytree(redoubt.designs / "canada-n-1", tmp_path / name)
    files = tmp_path / "a.h5", tmp_path / "b.h5"
    for design, file in zip((redoubt.designs / "canada-cheapest", other), files):
        redoubt("simulate", redoubt.scenarios / "canada", design, *QUICK, "-o", file)
    findings = redoubt.json("report", *files, "-o", tmp_path / "r.html")["findings"]
    assert {finding["topic"] for finding in findings} & {"Recommendation", "Alternative"} == {topic}


def test_each_design_has_its_own_simulation_time(redoubt, tmp_path):
    found = redoubt.json("run", redoubt.scenarios / "tiny", "-o", tmp_path, *QUICK)
    first, second = (found[k]["simulate"]["seconds"] for k in ("design", "recommended"))
    assert 0 < first != second > 0


@pytest.mark.parametrize("name", ["[old]", "[a,b]", "[]", "{}", "%%", "++"])
def test_an_argument_is_taken_as_typed(redoubt, tmp_path, name):
    shutil.copytree(redoubt.designs / "tiny-cheapest", tmp_path / name)
    found = redoubt.json("compare", redoubt.scenarios / "tiny", name, name, *QUICK, cwd=tmp_path)
    assert [design["path"] for design in found["designs"]] == [name, name]


def test_a_flag_may_be_turned_off(redoubt):
    simulate = "simulate", redoubt.scenarios / "tiny", redoubt.designs / "tiny-cheapest", *QUICK
    assert "needs a result file" in redoubt(*simulate, "--resume=true", code=2).stderr
    assert "Realized mean" in redoubt(*simulate, "--resume=false", "--json=false").stdout
    assert "neither true nor false" in redoubt(*simulate, "--resume=maybe", code=2).stderr
