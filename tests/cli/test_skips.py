"""What tests/conftest.py makes of a skipped test."""

import os
import shutil
import subprocess
import sys

import pytest

SKIPS = "def test_it(): pytest.skip('it lacks a package')"


@pytest.mark.parametrize(
    "tests, in_ci, code",
    [
        ("def test_it(): pass", "1", 0),
        (SKIPS, "", 77),
        (SKIPS, "1", 1),
        ("@pytest.mark.depends_on_machine\n" + SKIPS, "1", 77),
        (SKIPS + "\ndef test_another(): assert False", "", 1),
    ],
)
def test_the_exit_code_shows_a_skip_and_hides_no_failure(redoubt, tmp_path, tests, in_ci, code):
    shutil.copy(redoubt.root / "tests" / "conftest.py", tmp_path)
    (tmp_path / "test_it.py").write_text(f"import pytest\n{tests}\n")
    environment = os.environ | {"REDOUBT_NO_SKIPS": in_ci}
    done = subprocess.run([sys.executable, "-m", "pytest"], cwd=tmp_path, env=environment)
    assert done.returncode == code
