"""The commands check, evaluate and init, and mistakes on the command line."""

import resource
import shutil

import pytest


@pytest.fixture
def tiny(redoubt, tmp_path):
    shutil.copytree(redoubt.scenarios / "tiny", tmp_path / "tiny")
    shutil.copytree(redoubt.designs / "tiny-cheapest", tmp_path / "design")
    return tmp_path / "tiny", tmp_path / "design"


def test_check_says_what_it_understood_and_defaulted(redoubt, tiny):
    scenario, _ = tiny
    (scenario / "scenario.toml").unlink()
    (scenario / "branches.csv").write_text("Customer;Qty;Note\nAsh;50,5;\nBirch;30;\nCedar;40;")
    report = redoubt.json("check", scenario)
    assert (report["sites"], report["branches"], report["total_demand"]) == (3, 3, 120.5)
    text = redoubt("check", scenario).stdout
    for phrase in ['"Qty" is read as demand', '"Note" is not used', "decimal commas", "costs 10"]:
        assert phrase in text


def test_check_lists_every_problem(redoubt, tiny):
    scenario, _ = tiny
    (scenario / "branches.csv").write_text("branch,demand\nAsh,lots\nBirch,-1\nCeder,40\n")
    problems = redoubt.json("check", scenario, code=2)["problems"]
    assert len(problems) == 3
    assert 'branches.csv, row 2, column demand: "lots" is not a number' in problems[0]
    assert all(problem in redoubt("check", scenario, code=2).stderr for problem in problems)


def test_check_warns_where_no_design_can_exist(redoubt, tiny):
    scenario, _ = tiny
    (scenario / "branches.csv").write_text("branch,demand\nAsh,500\nBirch,1\nCedar,1\nElm,1\n")
    warnings = redoubt("check", scenario).stderr
    assert "hold 350, but demand is 503" in warnings
    assert "fewer than the two lanes" in warnings


def test_evaluate_prices_a_design_and_applies_the_chosen_capacity_rule(redoubt, tiny):
    report = redoubt.json("evaluate", *tiny)
    expected = {"fixed": 200, "operating": 120, "transport": 192, "total": 512}
    assert report["cost"] == pytest.approx(expected | {"inbound": 0, "shortage": 0})
    assert (report["feasible"], report["violations"]) == (True, [])
    strict = redoubt("evaluate", *tiny, "--capacity", "n-1", code=1).stdout
    assert "when North fails, South must carry 120" in strict


def test_evaluate_lists_an_unbuilt_site_and_a_missing_backup(redoubt, tiny):
    rows = "branch,primary,backup\nAsh,North,Harbour\nBirch,North,\nCedar,South,North\n"
    (tiny[1] / "assignments.csv").write_text(rows)
    report = redoubt.json("evaluate", *tiny, code=1)
    assert [violation["rule"] for violation in report["violations"]] == ["built", "has_backup"]


@pytest.mark.parametrize("name", ["plan", "plan.xlsx"])
def test_init_writes_a_scenario_that_works_and_never_overwrites(redoubt, tmp_path, name):
    redoubt("init", tmp_path / name)
    report = redoubt.json("check", tmp_path / name)
    assert (report["name"], report["sites"], report["warnings"]) == ("plan", 5, [])
    assert "exists already" in redoubt("init", tmp_path / name, code=2).stderr


def test_init_copies_a_scenario_into_a_workbook(redoubt, tmp_path):
    original = redoubt.scenarios / "germany-3-products"
    design = redoubt.designs / "germany-3-products-cheapest"
    redoubt("init", tmp_path / "copy.xlsx", "--from", original)
    copied = redoubt.json("evaluate", tmp_path / "copy.xlsx", design)
    assert copied == redoubt.json("evaluate", original, design)


@pytest.mark.parametrize("name", ["plan", "plan.xlsx"])
def test_a_write_that_fails_exits_with_4_and_leaves_no_file(redoubt, tmp_path, name):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))

    assert "cannot write" in redoubt("init", tmp_path / name, code=4, preexec_fn=limit).stderr
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []


@pytest.mark.parametrize(
    "options, message",
    [
        (["--capacity", "n-2"], '"n-2" is not one of expected, n-1'),
        (["--capacity", "n-1", "--capacity", "n-1"], "--capacity"),
        (["--capacity"], "--capacity"),
        (["--threads", "-1"], '"-1" is not a whole number'),
        (["--threads", "0"], '"0" is not a whole number'),
        (["--threads", "1.5"], '"1.5" is not a whole number'),
        (["--threads", "nan"], '"nan" is not a whole number'),
        (["--colour"], "--colour"),
        (["third"], "third"),
    ],
)
def test_a_bad_option_exits_with_2_and_is_named(redoubt, tiny, options, message):
    done = redoubt("evaluate", *tiny, *options, code=2)
    assert message in done.stderr
    assert done.stdout == ""


def test_a_missing_command_argument_or_path_exits_with_2(redoubt, tiny):
    assert "a command is needed" in redoubt(code=2).stderr
    assert "DESIGN" in redoubt("evaluate", tiny[0], code=2).stderr
    assert "nowhere: No such file" in redoubt("check", "nowhere", code=2).stderr
    assert "name the folder" in redoubt("check", tiny[0] / "sites.csv", code=2).stderr
