"""The package shares its process with other libraries, and has Cbc's process as a child."""

import os
import pickle
import signal
import subprocess
import sys
from pathlib import Path

import h5py
import pytest

import redoubt


def test_a_solver_that_is_killed_is_an_error():
    def kill_solver(now):
        for task in Path("/proc/self/task").iterdir():
            for child in (task / "children").read_text().split():
                os.kill(int(child), signal.SIGKILL)

    with pytest.raises(redoubt.Error, match="solver Cbc died of signal 9"):
        redoubt.optimize("scenarios/canada", method="lm", time_limit=120, progress=kill_solver)


@pytest.mark.parametrize("closing", ["2>&-", ">&-", "<&-", "<&- >&-", "<&- >&- 2>&-"])
def test_cbc_works_with_closed_standard_streams(closing):
    script = (
        'import redoubt; assert redoubt.optimize("scenarios/tiny", method="lm").objective == 512'
    )
    subprocess.run(["sh", "-c", f'"$@" {closing}', "sh", sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("closing", ["2>&-", "<&- 2>&-"])
def test_the_command_runs_cbc_with_closed_standard_streams(closing):
    program = os.environ.get("REDOUBT", Path(__file__).parents[2] / "build" / "redoubt")
    words = program, "optimize", "scenarios/tiny", "--method=lm", "--json", "-o", "design"
    done = subprocess.run(["sh", "-c", f'"$@" {closing}', "sh", *words], capture_output=True)
    assert b'"status": "optimal"' in done.stdout


@pytest.mark.parametrize("locking", [None, True, False, "best-effort"])
def test_results_are_read_while_h5py_has_them_open(tiny, locking):
    results = redoubt.simulate(tiny, redoubt.optimize(tiny).design, trials=1000, output="r.h5")
    with h5py.File("r.h5", "r", locking=locking) as file:
        again = redoubt.read_results("r.h5")
        assert (again.mean, list(again.costs)) == (results.mean, list(file["trials/cost"]))


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_every_pickle_protocol_works(tiny, protocol):
    study = redoubt.run(tiny, trials=1000, no_sensitivity=True)
    results = study.results["recommended"]
    copies = pickle.loads(pickle.dumps((tiny, results, study), protocol))
    assert redoubt.optimize(copies[0]).objective == 512
    assert copies[1].mean == copies[2].results["recommended"].mean == results.mean
    with pytest.raises(TypeError, match="pickle"):
        pickle.dumps(results._core.costs(), protocol)
