"""The check of the includes passes on the project, and fails on each kind of fault."""

import subprocess
from pathlib import Path

import pytest

SCRIPT = Path(__file__).resolve().parents[2] / "scripts/check_layers.py"


def test_no_include_runs_against_the_layers():
    done = subprocess.run([SCRIPT], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    "file, include",
    [
        ("simulate/a.cpp", '"optimize/solve.hpp"'),
        ("simulate/a.cpp", '"report/lineup.hpp"'),
        ("common/public.hpp", '"common/model/pools.hpp"'),
        ("study/a.cpp", "<hdf5.h>"),
    ],
)
def test_one_that_does_is_named(tmp_path, file, include):
    files = {"scripts/cmake/public-headers.txt": "common/public.hpp", file: "#include " + include}
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text(text)
    done = subprocess.run([SCRIPT, tmp_path], capture_output=True, text=True)
    assert done.returncode == 1 and file in done.stderr and include[1:-1] in done.stderr
