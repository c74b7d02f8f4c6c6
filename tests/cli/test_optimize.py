import csv
import os
import pty
import re
import resource
import select
import signal
import subprocess
import time
from pathlib import Path

import pytest


@pytest.fixture(scope="module")
def small(redoubt, tmp_path_factory):
    """Three of four sites are needed, and the names are hard on MPS and LP files."""
    folder = tmp_path_factory.mktemp("small")
    sites = ["Trois-Rivières", "Trois Rivieres", "東京", "e1 + " + "x" * 150]
    rows = [f"{site},{0.02 * (k + 1)}" for k, site in enumerate(sites)]
    lanes = [
        f"{site},b{b},{1 + (3 * k + 5 * b) % 7}" for k, site in enumerate(sites) for b in range(4)
    ]
    tables = {
        "sites": ["site,failure_probability", *rows],
        "sizes": ["size,capacity,fixed_cost,operating_cost", "small,13,20,0.5", "large,19,45,0.25"],
        "branches": ["branch,demand", "b0,7", "b1,8", "b2,9", "b3,10"],
        "lanes": ["site,branch,cost", *lanes],
    }
    for name, lines in tables.items():
        (folder / f"{name}.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def large(redoubt, tmp_path_factory):
    """No method proves this one to a gap of 0 while a test waits."""
    folder = tmp_path_factory.mktemp("large")
    redoubt("generate", "--sites", 100, "--branches", 600, "-o", folder)
    return folder


def test_the_written_design_costs_what_is_reported(redoubt, small, tmp_path):
    result = redoubt.json("optimize", small, "-o", tmp_path)
    assert result["status"] == "optimal"
    assert result["objective"] == pytest.approx(
        redoubt.json("evaluate", small, tmp_path)["cost"]["total"], rel=1e-12
    )
    assert result["gap"] == pytest.approx(1 - result["bound"] / result["objective"], abs=1e-12)
    assert 0 <= result["gap"] <= 1e-4
    assert 0 < result["first_design_seconds"] <= result["seconds"]
    with open(tmp_path / "warehouses.csv", encoding="utf-8-sig") as file:
        assert result["warehouses"] == list(csv.DictReader(file))


def test_the_summary_fits_one_screen(redoubt, large, tmp_path):
    done = redoubt("optimize", large, "--gap", 0.2, "-o", tmp_path)
    assert "Optimal" in done.stdout and "existing" in done.stdout
    assert len(done.stdout.splitlines()) <= 24
    assert done.stderr == ""


def test_kept_warehouses_stay_and_no_others_come(redoubt, small, tmp_path):
    kept = [{"site": site, "size": "large"} for site in ("Trois-Rivières", "Trois Rivieres", "東京")]
    lines = ["site,size"] + [f"{row['site']},large" for row in kept]
    (tmp_path / "warehouses.csv").write_text("\n".join(lines), encoding="utf-8")
    results = [
        redoubt.json("optimize", small, "--keep", tmp_path, *how, "-o", tmp_path / "new")
        for how in (["--gap", 0], ["--gap", 0, "--method", "lm"])
    ]
    assert results[0]["warehouses"] == results[1]["warehouses"] == kept
    assert results[0]["objective"] == pytest.approx(results[1]["objective"])


def test_rlm_star_is_labelled_and_writes_no_design(redoubt, small, tmp_path):
    arguments = ("optimize", small, "--method", "rlm-star", "-o", tmp_path / "design")
    result = redoubt.json(*arguments)
    assert result["relaxed"] and result["objective"] is None and result["warehouses"]
    assert result["model"]["binary"] == 4 * 2
    assert "of which 8 are binary" in redoubt(*arguments).stdout
    assert not (tmp_path / "design").exists()
    two_stage = redoubt.json("optimize", small, "--method", "two-stage", "-o", tmp_path)
    assert two_stage["bound"] == pytest.approx(result["bound"])
    assert two_stage["status"] == "heuristic"


@pytest.mark.parametrize("ending", ["mps", "lp"])
@pytest.mark.parametrize(
    "how",
    [
        "--method exact",
        "--sourcing split",
        "--capacity n-1",
        "--sourcing split --capacity n-1",
        "--formulation pairs",
        "--formulation pairs --sourcing split --capacity n-1",
        "--method lm",
        "--method rlm-star",
    ],
)
def test_cbc_reaches_the_same_optimum_on_the_exported_model(redoubt, small, tmp_path, how, ending):
    model = tmp_path / f"model.{ending}"
    ours = redoubt.json(
        "optimize", small, *how.split(), "--gap=0", "--export", model, "-o", tmp_path
    )
    solution = tmp_path / "solution"
    command = ["cbc", model, "cuts", "off", "heuristics", "off", "solve", "solution", solution]
    subprocess.run(command, check=True, capture_output=True)
    text = solution.read_text()
    theirs = float(re.match(r"Optimal - objective value (\S+)", text)[1])
    assert theirs == pytest.approx(ours["objective"] or ours["relaxed_objective"], rel=1e-6)
    assert "build(" in text  # Cbc drops all names if it dislikes one.
    for name in ("Trois_Rivieres", "Trois_Rivieres#2", "#3"):
        assert f"build({name},large)" in model.read_text()


def test_export_without_a_design_path_does_not_solve(redoubt, tmp_path):
    model = tmp_path / "canada.LP"
    result = redoubt.json("optimize", redoubt.scenarios / "canada", "--export", model)
    assert list(result) == ["export", "currency", "distance_unit", "assumptions", "notices"]
    assert "primary(Montreal,small,Toronto)" in model.read_text()


def test_a_failed_export_leaves_the_earlier_file(redoubt, small, tmp_path):
    model = tmp_path / "model.mps"
    model.write_text("earlier")

    def allow_small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    redoubt("optimize", small, "--export", model, code=4, preexec_fn=allow_small_files)
    assert list(tmp_path.iterdir()) == [model] and model.read_text() == "earlier"


@pytest.mark.parametrize(
    "options, message",
    [
        ("--method simplex", "not one of exact, lm, rlm, rlm-star, two-stage"),
        ("--method lm --sourcing split", "--method lm cannot take --sourcing split"),
        ("--method rlm --capacity n-1", "--method rlm cannot take --capacity n-1"),
        ("--formulation pairs", "which model of the exact method --export writes"),
        ("--gap 5", "--gap"),
        ("--time-limit -1", "--time-limit"),
        ("--export model.txt", "must end in .mps or .lp"),
    ],
)
def test_bad_options_are_refused(redoubt, small, tmp_path, options, message):
    done = redoubt("optimize", small, *options.split(), "-o", "design", code=2, cwd=tmp_path)
    assert message in done.stderr
    assert not list(tmp_path.iterdir())


def test_a_missing_or_unusable_destination_is_refused_before_the_search(redoubt, large, tmp_path):
    assert "--output" in redoubt("optimize", large, "--gap=0", code=2).stderr
    (tmp_path / "file").touch()
    redoubt("optimize", large, "--gap=0", "-o", tmp_path / "file" / "design", code=4)


def test_infeasible_comes_with_its_reason(redoubt, tmp_path):
    redoubt("generate", "-o", tmp_path)
    settings = tmp_path / "scenario.toml"
    settings.write_text("max_warehouses = 3\n" + settings.read_text())
    arguments = ("optimize", tmp_path, "-o", tmp_path / "design")
    result = redoubt.json(*arguments, code=3)
    assert (result["status"], result["objective"], result["warehouses"]) == ("infeasible", None, [])
    assert "hold 10,200,000" in result["reason"]
    assert result["reason"] in redoubt(*arguments, code=3).stderr
    assert not (tmp_path / "design").exists()


def test_the_time_limit_ends_the_search_with_a_design_or_says_there_is_none(
    redoubt, large, tmp_path
):
    process = redoubt.start(
        "optimize", large, "--gap=0", "--time-limit=1", "--json", "-o", tmp_path
    )
    output, _ = process.communicate(timeout=120)
    assert '"status": "time_limit"' in output
    assert process.returncode == (0 if (tmp_path / "assignments.csv").exists() else 3)


def test_the_time_limit_ends_cbc_inside_its_first_linear_program(redoubt, tmp_path):
    canada = redoubt.scenarios / "canada"
    result = redoubt.json(
        "optimize", canada, "--method=lm", "--time-limit=1", "-o", tmp_path, code=3
    )
    assert (result["status"], result["reason"]) == ("time_limit", None)
    assert (result["model"]["variables"], result["model"]["binary"]) == (64_564, 10_844)


def test_ctrl_c_keeps_the_best_design_that_the_terminal_showed(redoubt, large, tmp_path):
    screen, terminal = pty.openpty()
    command = [redoubt.path, "optimize", large, "--gap=0", "--time-limit=120", "-o", tmp_path]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, text=True)
    os.close(terminal)
    shown = b""
    while not re.search(rb"bound [\d,]+, best [\d,]+, gap", shown):
        shown += os.read(screen, 1000)
    process.send_signal(signal.SIGINT)
    output, _ = process.communicate(timeout=60)
    os.close(screen)
    assert process.returncode == 130 and "Interrupted" in output
    assert redoubt.json("evaluate", large, tmp_path)["feasible"]


def test_a_search_without_a_limit_says_once_where_it_stands(redoubt, large, tmp_path):
    environment = dict(os.environ)
    if environment.get("REDOUBT_SANITIZE") != "1":  # ASan hangs under libfaketime.
        library = subprocess.check_output(["faketime", "now", "printenv", "LD_PRELOAD"], text=True)
        environment |= {"LD_PRELOAD": library.strip(), "FAKETIME": "+0 x10"}

    def start(name, *options):
        command = [redoubt.path, "optimize", large, "--gap=0", "--threads=1", *options]
        return subprocess.Popen(
            [*command, "--json", "-o", tmp_path / name],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            env=environment,
        )

    limited, endless = start("limited", "--time-limit=11"), start("endless")
    try:
        assert limited.communicate(timeout=120)[1] == ""
        assert select.select([endless.stderr], [], [], 120)[0]
        endless.send_signal(signal.SIGINT)
        output, told = endless.communicate(timeout=120)
    finally:
        limited.kill()
        endless.kill()
    assert re.fullmatch(r"redoubt: still searching after 10 s: bound .*, gap .*Ctrl-C.*\n", told)
    assert endless.returncode == 130 and '"interrupted"' in output
    assert redoubt.json("evaluate", large, tmp_path / "endless")["feasible"]


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return found


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except (FileNotFoundError, ProcessLookupError):
        return True


@pytest.fixture
def cbc_at_work(redoubt, tmp_path):
    """A run of LM on canada, and the id of its solver's process."""
    arguments = ("--method=lm", "--time-limit=120", "--json", "-o", tmp_path)
    process = redoubt.start("optimize", redoubt.scenarios / "canada", *arguments, process_group=0)

    def children():
        found = subprocess.run(["pgrep", "-P", str(process.pid)], capture_output=True)
        return found.stdout.split()

    yield process, int(wait_for(children)[0])
    process.kill()
    process.communicate()


def test_ctrl_c_ends_cbc_too(cbc_at_work):
    process, child = cbc_at_work
    os.killpg(process.pid, signal.SIGINT)
    assert '"status": "interrupted"' in process.stdout.read()
    assert process.wait() == 130 and has_ended(child)


def test_cbc_does_not_outlive_a_killed_run(cbc_at_work):
    process, child = cbc_at_work
    process.kill()
    assert wait_for(lambda: has_ended(child))


def test_a_crash_of_cbc_is_an_error_that_says_so(cbc_at_work):
    process, child = cbc_at_work
    os.kill(child, signal.SIGKILL)
    assert "the process of the solver Cbc died of signal 9" in process.stderr.read()
    assert (process.wait(), process.stdout.read()) == (4, "")
