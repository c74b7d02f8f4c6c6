"""`optimize --objective realized`, `frontier` and `run`."""

import json
import os
import pty
import re
import resource
import signal
import subprocess

import h5py
import pytest

REALIZED = ("--objective", "realized")
QUICK = ("--effort", 0.05)
FEW = ("--trials", 20000)
PLAIN = "--no-sensitivity"
RUN_FILES = {"design", "results.h5", "recommended", "recommended.h5", "report.html", "report.xlsx"}


@pytest.fixture(scope="module")
def small(redoubt, tmp_path_factory):
    path = tmp_path_factory.mktemp("resilience") / "small"
    redoubt("generate", "--sites", 16, "--branches", 24, "-o", path)
    return path


@pytest.fixture
def crowded(tmp_path):
    """Has no design: one demand is larger than either warehouse."""
    folder = tmp_path / "crowded"
    folder.mkdir()
    (folder / "sites.csv").write_text("site,capacity,failure_probability\nA,6,0.1\nB,6,0.1\n")
    (folder / "branches.csv").write_text("branch,demand\nTown,8\n")
    (folder / "lanes.csv").write_text("site,branch,cost\nA,Town,1\nB,Town,2\n")
    return folder


def exact(redoubt, scenario, design, *options):
    return redoubt.json("simulate", scenario, design, "--trials", 1000, *options)["exact"]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def interrupt_at(redoubt, progress, *arguments):
    """Sends Ctrl-C once the progress line shows this text, and returns the JSON document."""
    screen, terminal = pty.openpty()
    process = subprocess.Popen(
        [redoubt.path, *map(str, arguments), "--json"], stdout=subprocess.PIPE, stderr=terminal
    )
    os.close(terminal)
    shown = b""
    while progress not in shown:
        shown += os.read(screen, 4096)
    process.send_signal(signal.SIGINT)
    output, _ = process.communicate(timeout=120)
    os.close(screen)
    assert process.returncode == 130
    return json.loads(output)


def test_the_objective_is_what_the_simulator_enumerates(redoubt, tmp_path):
    canada = redoubt.scenarios / "canada"
    hazards = ("--hazards", redoubt.scenarios / "hazards" / "canada.csv")
    keep = ("--keep", redoubt.designs / "canada-n-1")
    goal = ("--risk-weight", 0.25, "--risk-level", 0.99, *hazards)
    found = redoubt.json("optimize", canada, *REALIZED, *goal, *keep, *QUICK, "-o", tmp_path)
    cost = exact(redoubt, canada, tmp_path, *hazards)["cost"]
    assert found["objective"] == pytest.approx(0.75 * cost["mean"] + 0.25 * cost["cvar"]["0.99"])
    assert found["status"] == "heuristic" and found["std_error"] == 0
    assert found["gap"] == pytest.approx(1 - found["bound"] / found["objective"])
    assert found["gap"] > 0


def test_with_too_many_states_the_objective_is_an_estimate(redoubt, tmp_path):
    scenario, design = tmp_path / "wide", tmp_path / "design"
    scenario.mkdir()
    sites = "".join(f"S{k},12,0.03,standard\n" for k in range(18))
    (scenario / "sites.csv").write_text("site,capacity,failure_probability,existing_size\n" + sites)
    branches = "".join(f"B{k},8\n" for k in range(18))
    (scenario / "branches.csv").write_text("branch,demand\n" + branches)
    lanes = "".join(f"S{(k + d) % 18},B{k},{1 + d}\n" for k in range(18) for d in range(2))
    (scenario / "lanes.csv").write_text("site,branch,cost\n" + lanes)
    (scenario / "scenario.toml").write_text("shortage_cost = 10\n")

    found = redoubt.json("optimize", scenario, *REALIZED, *QUICK, "-o", design)
    # Each branch has its own warehouse, and the next one has room for half of it.
    mean = 18 * 8 * (0.97 * 1 + 0.03 * (0.97 * (2 + 10) / 2 + 0.03 * 10))
    assert not found["realized"]["exact"] and found["status"] == "heuristic"
    assert 0 < abs(found["objective"] - mean) < 4 * found["std_error"] < 0.002 * mean
    assert found["bound"] <= mean


@pytest.mark.parametrize(
    "options, message",
    [
        (("--risk-weight", 0.5), "add --objective realized"),
        (("--hazards", "hazards.csv"), "add --objective realized"),
        ((*REALIZED, "--risk-weight", 1.5), "--risk-weight"),
        ((*REALIZED, "--risk-weight", "nan"), "--risk-weight"),
        ((*REALIZED, "--risk-level", 1), "--risk-level"),
        ((*REALIZED, "--effort", 0), "--effort"),
        ((*REALIZED, "--method", "lm"), "--method lm"),
        ((*REALIZED, "--export", "model.lp"), "--export"),
        ((*REALIZED, "--hazards", "absent.csv"), "absent.csv"),
        (("--objective", "real"), "--objective"),
    ],
)
def test_options_that_do_not_fit_are_refused(redoubt, tmp_path, options, message):
    tiny = redoubt.scenarios / "tiny"
    assert message in redoubt("optimize", tiny, *options, "-o", "d", code=2, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("command", [("run",), ("frontier",), ("optimize", *REALIZED)])
def test_without_a_design_the_reason_is_given_and_nothing_written(redoubt, crowded, command):
    out = crowded.parent / "out"
    done = redoubt(*command, crowded, "-o", out, "--json", code=3)
    assert json.loads(done.stdout)["status"] == "infeasible"
    assert "Town" in done.stderr and not out.exists()
    redoubt(*command, crowded, "-o", out, "--sourcing", "split", *QUICK)


def test_run_sets_the_formulas_optimum_beside_a_better_design(redoubt, tmp_path):
    canada = redoubt.scenarios / "canada"
    screen = redoubt("run", canada, "-o", tmp_path, *QUICK, *FEW, "--time-limit", 500).stdout
    assert {path.name for path in tmp_path.iterdir()} == RUN_FILES
    paper = redoubt.json("evaluate", canada, tmp_path / "design")["cost"]["total"]
    assert paper == pytest.approx(4_111_606, rel=1e-4)
    means = [
        exact(redoubt, canada, tmp_path / name)["cost"]["mean"]
        for name in ("design", "recommended")
    ]
    assert means[1] < 4_450_000 < 4_700_000 < means[0]
    row = next(line for line in screen.splitlines() if "Realized mean" in line)
    assert row.split()[-2:] == [f"{mean:,.0f}" for mean in means]
    topics = re.findall(r"^([A-Z]\w+): ", screen, re.M)
    assert topics == ["Recommendation", "Saving", "Risk", "Trust"]
    assert len(screen.splitlines()) <= 25 and max(map(len, screen.splitlines())) <= 100
    for name, mean in zip(("results.h5", "recommended.h5"), means):
        with h5py.File(tmp_path / name) as results:
            assert results["trials/cost"][:].mean() == pytest.approx(mean, rel=0.02)
    assert "The recommended design" in (tmp_path / "report.html").read_text()


def test_run_keeps_the_released_keys_and_flags(redoubt, tmp_path):
    flags = {
        "--hazards": tmp_path / "hazards.csv",
        "--sourcing": "single",
        "--keep": redoubt.designs / "tiny-cheapest",
        "--gap": 0.001,
        "--time-limit": 60,
        "--effort": 1,
        "--trials": 1000,
        "--seed": 2,
        "--threads": 1,
        "--output": tmp_path,
    }
    flags["--hazards"].write_text("hazard,probability,sites\nFlood,0.01,North\n")
    found = redoubt.json("run", redoubt.scenarios / "tiny", *sum(flags.items(), ()))
    assert found.keys() >= {"status", "path", "report", "seconds", "assumptions", "difference"}
    for name, results in ("design", "results.h5"), ("recommended", "recommended.h5"):
        assert (found[name]["path"], found[name]["results"]) == (name, results)
        assert (
            found[name]["optimize"]["objective"] > 0 and found[name]["simulate"]["trials"] == 1000
        )
    assert found["difference"].startswith("The recommended design")


def test_run_writes_the_same_files_on_one_and_two_threads(redoubt, small, tmp_path):
    written = []
    for threads in (1, 2):
        found = redoubt.json("run", small, "-o", tmp_path, "--threads", threads, *QUICK, *FEW)
        written.append(contents(tmp_path))
    assert written[0] == written[1]
    best = found["recommended"]
    assert best["optimize"]["objective"] == pytest.approx(best["simulate"]["exact"]["cost"]["mean"])


def test_a_run_that_cannot_be_written_leaves_the_earlier_one_whole(redoubt, small, tmp_path):
    redoubt("run", redoubt.scenarios / "tiny", "-o", tmp_path, *FEW, PLAIN)
    before = contents(tmp_path)

    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    redoubt("run", small, "-o", tmp_path, *QUICK, *FEW, PLAIN, code=4, preexec_fn=little_room)
    assert "report.html" in redoubt("run", small, "-o", tmp_path / "report.html", code=4).stderr
    assert contents(tmp_path) == before
    assert {path.name for path in tmp_path.iterdir()} == RUN_FILES


def test_ctrl_c_writes_what_run_has_found_and_spares_an_earlier_run(redoubt, small, tmp_path):
    searching = ("run", redoubt.scenarios / "canada", "-o", tmp_path, "--effort", 1000)
    found = interrupt_at(redoubt, b"Least real cost", *searching, "--time-limit", 8)
    assert found["status"] == "interrupted"
    assert {path.name for path in tmp_path.iterdir()} == RUN_FILES
    before = contents(tmp_path)

    simulating = ("run", small, "-o", tmp_path, *QUICK, PLAIN, "--trials", "1e12")
    found = interrupt_at(redoubt, b"trials", *simulating)
    assert found["path"] == str(tmp_path / "interrupted")
    assert redoubt.json("evaluate", small, tmp_path / "interrupted" / "recommended")["feasible"]
    assert before.items() <= contents(tmp_path).items()


def test_the_time_limit_ends_a_long_search_with_a_design(redoubt, tmp_path):
    canada = redoubt.scenarios / "canada"
    found = redoubt.json(
        "optimize", canada, *REALIZED, "--effort", 1000, "--time-limit", 1.5, "-o", tmp_path
    )
    assert found["status"] == "time_limit"
    assert found["objective"] == pytest.approx(exact(redoubt, canada, tmp_path)["cost"]["mean"])


def test_frontier_designs_trade_formula_cost_for_risk(redoubt, small, tmp_path):
    designs = redoubt.json("frontier", small, "-o", tmp_path, *QUICK, *FEW)["designs"]
    assert len(designs) >= 3 and (tmp_path / "report.html").exists()
    cheapest = redoubt.json("optimize", small, "-o", tmp_path / "cheapest")["objective"]
    assert designs[0]["formula_cost"] == pytest.approx(cheapest, rel=1e-4)
    for cheaper, safer in zip(designs, designs[1:]):
        assert cheaper["formula_cost"] < safer["formula_cost"] and cheaper["cvar"] > safer["cvar"]
    for design in designs:
        folder = tmp_path / design["path"]
        assert redoubt.json("evaluate", small, folder)["cost"]["total"] == pytest.approx(
            design["formula_cost"]
        )
        cost = exact(redoubt, small, folder)["cost"]
        assert (design["mean"], design["cvar"]) == pytest.approx(
            (cost["mean"], cost["cvar"]["0.95"])
        )
        worst = redoubt.json("stress", small, folder)["events"][0]
        assert design["worst_failure"]["cost"] == pytest.approx(worst["cost"])
        assert h5py.is_hdf5(tmp_path / design["results"])


def test_frontier_prints_a_table_and_points_out_leftovers(redoubt, tmp_path):
    for number in range(1, 10):
        (tmp_path / f"design-{number}").mkdir()
    tiny = redoubt.scenarios / "tiny"
    done = redoubt("frontier", tiny, "-o", tmp_path, "--risk-level", 0.9, *FEW)
    assert "CVaR 0.9 " in done.stdout and "design-1" in done.stdout
    assert "left from an earlier run" in done.stderr
