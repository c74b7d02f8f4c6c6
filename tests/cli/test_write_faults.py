"""What is left on the disk when writing fails, on real processes."""

import os
import resource
import shutil
import signal
import stat
import subprocess
import tempfile
import zipfile
from pathlib import Path

import pytest

QUICK = "--trials", 1000


@pytest.fixture(scope="module")
def writers(redoubt, tmp_path_factory):
    """Every command that writes a workbook, less the path."""
    canada, results = redoubt.scenarios / "canada", tmp_path_factory.mktemp("in") / "results.h5"
    large, design = results.with_name("large"), results.with_name("design")
    redoubt("generate", "--sites", 5, "--branches", 600, "-o", large)  # For one long sheet.
    redoubt("optimize", large, "--gap", 0.05, "-o", design)
    redoubt("simulate", large, design, *QUICK, "-o", results)
    keep = "--keep", redoubt.designs / "canada-cheapest"
    return [("export", results, "-o"), ("generate", "-o"), ("optimize", canada, *keep, "-o")]


def contents(folder):
    """By visible name, through links."""
    files = [
        Path(top, name) for top, _, names in os.walk(folder, followlinks=True) for name in names
    ]
    return {str(file.relative_to(folder)): file.read_bytes() for file in files}


def traced(redoubt, options, *arguments):
    command = ["strace", *map(str, options), redoubt.path, *map(str, arguments)]
    # LeakSanitizer cannot work in a process that is traced.
    environment = os.environ | {"ASAN_OPTIONS": "detect_leaks=0"}
    done = subprocess.run(command, capture_output=True, text=True, timeout=600, env=environment)
    if "Operation not permitted" in done.stderr and "ptrace" in done.stderr.lower():
        pytest.skip("processes cannot be traced here")
    return done


def test_a_workbook_cut_by_a_size_limit_does_not_replace_a_sound_one(redoubt, writers, tmp_path):
    path = tmp_path / "e.xlsx"
    for command in writers:
        redoubt(*command, path)
        before = contents(tmp_path)
        with zipfile.ZipFile(path) as workbook:  # It fits, but not its largest sheet.
            limit = max(part.file_size for part in workbook.infolist()) * 9 // 10
        assert limit > path.stat().st_size

        def limit_size():
            resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

        assert "cut short" in redoubt(*command, path, code=4, preexec_fn=limit_size).stderr
        assert contents(tmp_path) == before


@pytest.mark.depends_on_machine
def test_nor_does_one_cut_by_a_full_temporary_folder(redoubt, writers, tmp_path):
    # The test's own folder stays in reach as the working directory.
    script = 'exec 3<"$0" ; mount -t tmpfs -o size=8k none /tmp || exit 77; '
    script += 'TMPDIR=/tmp exec /dev/fd/3 "$1" results.h5 -o e.xlsx'
    shutil.copy(writers[0][1], tmp_path)
    redoubt(*writers[0], tmp_path / "e.xlsx")
    before = contents(tmp_path)
    command = ["unshare", "-rm", "sh", "-c", script, redoubt.path, "export"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    if done.returncode == 77 or done.stderr.startswith("unshare"):
        pytest.skip("no file system can be mounted here")
    assert done.returncode == 4, done.stderr
    assert contents(tmp_path) == before


def test_replacing_keeps_permissions_and_links(redoubt, writers, tmp_path):
    tiny, out = redoubt.scenarios / "tiny", tmp_path / "out"
    commands = [
        ("run", tiny, *QUICK, "-o", out),
        (*writers[0], out / "e.xlsx"),
        ("simulate", tiny, out / "design", *QUICK, "-o", out / "s.h5"),
        ("generate", "-o", out / "made"),
    ]
    out.mkdir()
    for name in "report.html", "e.xlsx":  # They lead nowhere yet.
        (out / name).symlink_to(f"../linked-{name}")
    for command in commands:
        redoubt(*command)
    files = [out / name for name in contents(out)]
    for mode in 0o600, 0o664:
        for file in files:
            file.chmod(mode)
        for command in commands:
            redoubt(*command)
        assert {stat.S_IMODE(file.stat().st_mode) for file in files} == {mode}
    assert (out / "report.html").is_symlink() and (out / "e.xlsx").is_symlink()
    assert (tmp_path / "linked-report.html").read_text().startswith("<!")


@pytest.fixture
def earlier_run(redoubt, tmp_path):
    """A run's folder whose design/ is on another file system, and a run that changes each file."""
    out = tmp_path / "out"
    out.mkdir()
    with tempfile.TemporaryDirectory(dir="/dev/shm") as elsewhere:
        (out / "design").symlink_to(elsewhere)
        redoubt("run", redoubt.scenarios / "tiny", *QUICK, "--no-sensitivity", "-o", out)
        other = Path(__file__).parent / "cases" / "crossed-out-lane-is-used"
        yield out, ("run", other, *QUICK, "--no-sensitivity", "-o", out)


def test_run_writes_through_a_link_to_another_file_system(redoubt, earlier_run):
    out, again = earlier_run
    before = contents(out)
    redoubt(*again)
    after = contents(out)
    assert after.keys() == before.keys() and all(after[name] != before[name] for name in after)
    assert (out / "design").is_symlink()


@pytest.mark.parametrize("fault", ["error=EIO", "signal=TERM", "signal=KILL"])
@pytest.mark.depends_on_machine
def test_run_never_mixes_old_and_new_files(redoubt, earlier_run, fault):
    out, again = earlier_run
    # Eight files are each written, gathered, set aside and put in place: four renames.
    for when in 18, 24, 26, 32:
        redoubt("run", redoubt.scenarios / "tiny", *QUICK, "--no-sensitivity", "-o", out)
        before = {k: v for k, v in contents(out).items() if "/." not in "/" + k}
        inject = "-e", "trace=rename", "-e", f"inject=rename:{fault}:when={when}"
        done = traced(redoubt, inject, *again)
        after = {k: v for k, v in contents(out).items() if "/." not in "/" + k}
        assert len({after[name] == before[name] for name in after}) <= 1
        if fault == "error=EIO":
            assert (done.returncode, after) == (4, before)
        elif fault == "signal=TERM":
            assert (done.returncode, after.keys()) == (130, before.keys())
        else:
            assert done.returncode == -signal.SIGKILL


@pytest.mark.depends_on_machine
def test_the_folder_is_flushed_before_the_checkpoint_goes(redoubt, tmp_path):
    inputs = redoubt.scenarios / "tiny", redoubt.designs / "tiny-cheapest"
    watch = "-y", "-s", 4096, "-e", "trace=rename,fsync,unlink,unlinkat"
    calls = traced(redoubt, watch, "simulate", *inputs, *QUICK, "-o", tmp_path / "r.h5").stderr
    between = calls.split(f'"{tmp_path}/r.h5")')[1].split("r.h5.checkpoint")[0]
    assert "fsync(" in between and f"<{tmp_path}>" in between
