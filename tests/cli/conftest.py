"""Runs the built program, whose path is in the REDOUBT environment variable."""

import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


class Program:
    root = ROOT
    scenarios = ROOT / "scenarios"
    designs = ROOT / "scenarios" / "designs"
    path = os.environ.get("REDOUBT", str(ROOT / "build" / "redoubt"))

    def __call__(self, *arguments, code=0, **options):
        """Runs to the end and asserts the exit code."""
        done = subprocess.run(
            [self.path, *map(str, arguments)],
            capture_output=True,
            text=True,
            timeout=600,
            **options,
        )
        assert done.returncode == code, done.stdout + done.stderr
        return done

    def json(self, *arguments, **options):
        return json.loads(self(*arguments, "--json", **options).stdout)

    def start(self, *arguments, **options):
        return subprocess.Popen(
            [self.path, *map(str, arguments)],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            **options,
        )


@pytest.fixture(scope="session")
def redoubt():
    return Program()


@pytest.fixture(scope="module")
def browser():
    from browser import chromium  # Selenium is slow to load, and few tests need it.

    with chromium() as page:
        yield page
