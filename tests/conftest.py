"""Makes a skipped test visible to ctest, and a failure in CI unless the machine is the cause."""

import os

import pytest

SOME_WERE_SKIPPED = 77  # tests/CMakeLists.txt gives ctest this SKIP_RETURN_CODE.


def pytest_configure(config):
    config.addinivalue_line(
        "markers", "depends_on_machine: needs privileges or cores that no script can install"
    )


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item):
    report = (yield).get_result()
    may_skip = item.get_closest_marker("depends_on_machine")
    if report.skipped and os.environ.get("REDOUBT_NO_SKIPS") and not may_skip:
        report.outcome = "failed"
        report.longrepr = f"This test should have run. {report.longrepr[-1]}"


def pytest_sessionfinish(session, exitstatus):
    if exitstatus == 0 and session.config.pluginmanager.getplugin("terminalreporter").stats.get(
        "skipped"
    ):
        session.exitstatus = SOME_WERE_SKIPPED
