"""Several tasks that do not, or cannot, share one run."""

import os
import re
import shlex
import shutil
import subprocess

import pytest

MPIRUN = "mpirun.openmpi --oversubscribe --allow-run-as-root --mca btl self,vader --mca pml ob1"
# Open MPI itself does not free all its memory.
ENVIRONMENT = os.environ | {"ASAN_OPTIONS": "detect_leaks=0"}


@pytest.fixture(scope="module")
def simulate(redoubt):
    inputs = redoubt.scenarios / "tiny", redoubt.designs / "tiny-cheapest"
    return [redoubt.path, "simulate", *map(str, inputs), "--trials", "5000"]


def launch(command, folder, **variables):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    environment = ENVIRONMENT | variables
    return subprocess.run(
        command, cwd=folder, capture_output=True, text=True, timeout=120, env=environment
    )


@pytest.mark.parametrize("what", ["scenario", "seed", "shard", "output", "the trial to replay"])
def test_ranks_with_different_inputs_do_not_start(redoubt, simulate, tmp_path, what):
    one, other = [*simulate, "-o", "r.h5"], [*simulate, "-o", "r.h5"]
    if what == "scenario":
        other[2] = shutil.copytree(one[2], tmp_path / "tiny")
        (tmp_path / "tiny" / "scenario.toml").write_text('name = "tiny"\nshortage_cost = 11\n')
    elif what == "output":
        other[-1] = "s.h5"
    else:
        other += {"seed": ["--seed", "2"], "shard": ["--shard", "2/2"]}.get(what, ["--replay", "1"])
    done = launch([*MPIRUN.split(), "-n", "1", *one, ":", "-n", "1", *other], tmp_path)
    if "this build has no MPI" in done.stderr:
        pytest.skip("built without MPI")
    assert done.returncode == 2 and f"{what}: not the same" in done.stderr
    assert not list(tmp_path.glob("*.h5*"))


def advised_command(refusal, simulate):
    advice = re.search(r"sh -c '(.*)'", refusal)[1]
    return ["sh", "-c", advice.replace("redoubt simulate ...", shlex.join(simulate))]


def assert_shards_make_the_run(redoubt, simulate, folder):
    redoubt("merge", *folder.glob("shard-*.h5"), "-o", folder / "merged.h5")
    redoubt(*simulate[1:], "-o", folder / "whole.h5")
    assert (folder / "merged.h5").read_bytes() == (folder / "whole.h5").read_bytes()


def test_mpich_is_refused_with_advice_that_works(redoubt, simulate, tmp_path):
    mpiexec = ["mpiexec.mpich", "-n", "2"]
    done = launch([*mpiexec, *simulate, "-o", "r.h5"], tmp_path)
    assert done.returncode == 2 and not list(tmp_path.iterdir())
    assert launch([*mpiexec, *advised_command(done.stderr, simulate)], tmp_path).returncode == 0
    assert_shards_make_the_run(redoubt, simulate, tmp_path)


def test_so_is_a_plain_srun(redoubt, simulate, tmp_path):
    job = {"SLURM_NTASKS": "3", "SLURM_PROCID": "0"}
    step = job | {"SLURM_STEP_NUM_TASKS": "3"}
    done = launch([*simulate, "-o", "r.h5"], tmp_path, **step)
    assert done.returncode == 2 and not list(tmp_path.iterdir())
    for task in "012":
        command = advised_command(done.stderr, simulate)
        assert launch(command, tmp_path, **step | {"SLURM_PROCID": task}).returncode == 0
    assert_shards_make_the_run(redoubt, simulate, tmp_path)
    assert launch([*simulate, "--alone"], tmp_path, **step).returncode == 0
    assert launch(simulate, tmp_path, **job).returncode == 0  # The batch script itself.
    other = launch([redoubt.path, "generate", "-o", "made"], tmp_path, **step)
    assert "each of the 3 tasks does all of this" in other.stderr


@pytest.mark.depends_on_machine
@pytest.mark.parametrize("variable", ["SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"])
def test_the_default_threads_keep_to_slurms_allocation(redoubt, tmp_path, variable):
    if len(os.sched_getaffinity(0)) < 2:
        pytest.skip("there is only one core")
    inputs = redoubt.scenarios / "canada", redoubt.designs / "canada-cheapest"
    for command in ("simulate", *inputs), ("optimize", inputs[0], "--gap", "0.01", "-o", "d"):
        traced = ["strace", "-e", "trace=clone,clone3", redoubt.path, *command]
        calls = [launch(traced, tmp_path, **{variable: cpus}).stderr for cpus in "12"]
        if "Operation not permitted" in calls[0]:
            pytest.skip("processes cannot be traced here")
        assert ["CLONE_THREAD" in text for text in calls] == [False, True]
