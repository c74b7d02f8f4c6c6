"""Checkpoints, shards and MPI, on real processes. Equal results make equal files, byte for byte."""

import filecmp
import os
import resource
import shutil
import signal
import subprocess
import time

import h5py
import pytest

LONG = "--trials", "3e8", "--keep-trials", "1e5"
MIXED = (
    "--trials 30001 --keep-trials 17000 --periods 3 --demand-cv 0.2 --probability-draws 7".split()
)


@pytest.fixture(scope="module")
def simulate(redoubt):
    return "simulate", redoubt.scenarios / "canada", redoubt.designs / "canada-cheapest"


@pytest.fixture(scope="module")
def unbroken(redoubt, simulate, tmp_path_factory):
    path = tmp_path_factory.mktemp("unbroken") / "results.h5"
    redoubt(*simulate, *LONG, "-o", path)
    return path


def same(one, other):
    return filecmp.cmp(one, other, shallow=False)


def stop_midway(redoubt, arguments, path, how):
    """Signals a run once its checkpoint holds all the kept trials."""
    checkpoint = path.with_name(path.name + ".checkpoint")
    process = redoubt.start(*arguments, "-o", path, "--checkpoint-every", 0, "--threads", 1)
    while not checkpoint.exists() or checkpoint.stat().st_size < 1_600_000:
        assert process.poll() is None
        time.sleep(0.001)
    process.send_signal(how)
    process.communicate()
    return process.returncode


@pytest.mark.parametrize("how, code", [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_a_stopped_run_resumes_to_the_same_file(redoubt, simulate, unbroken, tmp_path, how, code):
    path = tmp_path / "results.h5"
    path.write_text("an earlier result")
    assert stop_midway(redoubt, (*simulate, *LONG), path, how) == code
    assert path.read_text() == "an earlier result"

    resume = *LONG, "-o", path, "--resume"
    assert "seed: 1 against 2" in redoubt(*simulate, *resume, "--seed", 2, code=2).stderr
    other_design = redoubt.designs / "canada-n-1"
    assert "design: not the same" in redoubt(*simulate[:2], other_design, *resume, code=2).stderr
    assert redoubt(*simulate, *resume).stderr == ""
    assert same(path, unbroken)
    assert list(tmp_path.iterdir()) == [path]


def test_a_damaged_checkpoint_is_refused_and_a_fresh_run_sets_it_aside(redoubt, simulate, tmp_path):
    path, checkpoint = tmp_path / "results.h5", tmp_path / "results.h5.checkpoint"
    stop_midway(redoubt, (*simulate, *LONG), path, signal.SIGTERM)
    damaged = bytearray(checkpoint.read_bytes())
    damaged[len(damaged) // 2] ^= 1
    checkpoint.write_bytes(damaged)
    assert "damaged" in redoubt(*simulate, *LONG, "-o", path, "--resume", code=2).stderr
    assert "checkpoint.old" in redoubt(*simulate, "--trials", "1e5", "-o", path).stderr


# The limit strikes at the first checkpoint, at a later one, and in the result file's last bytes.
@pytest.mark.parametrize("room", [100, 100_000, -1])
def test_a_full_disk_loses_nothing(redoubt, simulate, unbroken, tmp_path, room):
    path = tmp_path / "results.h5"
    path.write_text("an earlier result")
    limit = room % unbroken.stat().st_size
    done = redoubt(
        *(*simulate, *LONG, "-o", path, "--checkpoint-every", 0.05),
        code=4,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
    )
    assert "cannot write" in done.stderr and "too large" in done.stderr
    assert path.read_text() == "an earlier result"
    redoubt(*simulate, *LONG, "-o", path, "--resume")
    assert same(path, unbroken)
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    "options, count", [(MIXED, 3), (["--trials", "3e6", "--keep-trials", "2.9e6"], 2), (MIXED, 1)]
)
def test_merged_shards_equal_one_process(redoubt, simulate, tmp_path, options, count):
    run = *simulate, *options, "--hazards", redoubt.scenarios / "hazards" / "canada.csv"
    whole = redoubt.json(*run, "-o", tmp_path / "whole.h5")
    shards = [tmp_path / f"{k}.h5" for k in range(count, 0, -1)]
    for shard in shards:
        redoubt(*run, "--shard", f"{shard.stem}/{count}", "-o", shard)
    merged = redoubt.json("merge", *shards, "-o", tmp_path / "merged.h5")
    assert merged | {"seconds": 0} == whole | {"seconds": 0}
    assert same(tmp_path / "merged.h5", tmp_path / "whole.h5")


def test_merge_refuses_what_does_not_belong_together(redoubt, simulate, tmp_path):
    def shard(name, part, *options):
        redoubt(*simulate, "--trials", 1000, "--shard", part, *options, "-o", tmp_path / name)

    def refusal(*names):
        return redoubt("merge", *names, "-o", "merged.h5", code=2, cwd=tmp_path).stderr

    shard("one.h5", "1/2")
    shard("two.h5", "2/2")
    shard("seed.h5", "2/2", "--seed", 9)
    shard("third.h5", "2/3")
    assert "missing: 2" in refusal("one.h5")
    assert "1/2 is repeated" in refusal("one.h5", "two.h5", "one.h5")
    assert "seed: 1 against 9" in refusal("one.h5", "seed.h5")
    assert "shards: 2 against 3" in refusal("one.h5", "third.h5")

    assert "no such file" in refusal("absent.h5")
    (tmp_path / "text.h5").write_text("cost\n1\n")
    assert "not a Redoubt result file" in refusal("text.h5")
    h5py.File(tmp_path / "foreign.h5", "w").close()
    assert "not a Redoubt result file" in refusal("foreign.h5")
    with h5py.File(shutil.copy(tmp_path / "two.h5", tmp_path / "newer.h5"), "r+") as file:
        file.attrs["format_version"] = 4
    assert "newer Redoubt" in refusal("one.h5", "newer.h5")
    with h5py.File(tmp_path / "two.h5", "r+") as file:
        del file["trials/cost"]
    assert "/trials/cost" in refusal("one.h5", "two.h5")
    assert not (tmp_path / "merged.h5").exists()


def test_the_slurm_example_runs_as_a_job_array(redoubt, simulate, unbroken, tmp_path):
    script = redoubt.root / "scripts" / "slurm-array.sh"
    for task in 1, 2:
        slurm = {"SLURM_ARRAY_TASK_ID": str(task), "SLURM_ARRAY_TASK_COUNT": "2"}
        environment = os.environ | slurm | {"REDOUBT": redoubt.path}
        subprocess.run([script, tmp_path, *simulate[1:], *LONG], env=environment, check=True)
    redoubt("merge", *tmp_path.glob("shard-*.h5"), "-o", tmp_path / "merged.h5")
    assert same(tmp_path / "merged.h5", unbroken)


def on_two_ranks(redoubt, *arguments):
    if not shutil.which("mpirun"):
        pytest.skip("Open MPI is not installed")
    launch = "mpirun -n 2 --oversubscribe --allow-run-as-root --mca btl self,vader --mca pml ob1"
    # Open MPI itself does not free all its memory.
    environment = os.environ | {"ASAN_OPTIONS": "detect_leaks=0"}
    command = [*launch.split(), redoubt.path, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=600, env=environment)
    if "this build has no MPI" in done.stderr:
        pytest.skip("built without MPI")
    return done


@pytest.mark.parametrize("options", [MIXED, ["--precision", "0.001"]])
def test_two_ranks_equal_one_process(redoubt, simulate, tmp_path, options):
    redoubt(*simulate, *options, "-o", tmp_path / "one.h5")
    done = on_two_ranks(redoubt, *simulate, *options, "-o", tmp_path / "two.h5", "--json")
    assert done.returncode == 0, done.stderr
    assert done.stdout.count('"seconds"') == 1
    assert same(tmp_path / "one.h5", tmp_path / "two.h5")


def test_ranks_resume_what_one_process_began(redoubt, simulate, unbroken, tmp_path):
    path = tmp_path / "results.h5"
    stop_midway(redoubt, (*simulate, *LONG), path, signal.SIGKILL)
    resume = *simulate, *LONG, "-o", path, "--resume"
    assert on_two_ranks(redoubt, *resume, "--seed", 2).returncode == 2
    assert on_two_ranks(redoubt, *resume).returncode == 0
    assert same(path, unbroken)
