"""The check of the includes passes on the project, and fails on each kind of fault."""

import subprocess
from pathlib import Path

import pytest

SCRIPT = Path(__file__).resolve().parents[2] / "scripts/check_layers.py"


def check(root, files):
    files = {"scripts/cmake/public-headers.txt": "common/public.hpp"} | files
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    return subprocess.run([SCRIPT, root], capture_output=True, text=True)


def test_no_include_runs_against_the_layers():
    done = subprocess.run([SCRIPT], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    "file, include",
    [
        ("simulate/a.cpp", '"optimize/solve.hpp"'),
        ("simulate/a.cpp", '"report/design_set.hpp"'),
        ("common/public.hpp", '"common/model/pools.hpp"'),
        ("study/a.cpp", "<hdf5.h>"),
        ("common/io/table/a.hpp", '"common/geography.hpp"'),
        ("common/io/csv/a.cpp", '"common/io/files.hpp"'),
        ("common/io/workbook/a.cpp", "<common/io/input.hpp>"),
        ("common/io/dates/a.cpp", '"common/io/scenario/table.hpp"'),
    ],
)
def test_one_that_does_is_named(tmp_path, file, include):
    done = check(tmp_path, {file: "#include " + include})
    assert done.returncode == 1 and file in done.stderr and include[1:-1] in done.stderr


def test_the_table_layer_must_not_reach_a_scenario_through_other_headers(tmp_path):
    files = {
        "common/io/table/a.cpp": '#include <vector>\n#include "common/io/problem_list.hpp"',
        "common/io/problem_list.hpp": '#include "common/notice.hpp"',
        "common/notice.hpp": '#include "common/io/problem_list.hpp"',
    }
    assert check(tmp_path, files).returncode == 0
    done = check(tmp_path, files | {"common/notice.hpp": '#include "common/scenario.hpp"'})
    assert done.returncode == 1
    assert "table/a.cpp includes common/scenario.hpp through common/notice.hpp" in done.stderr
