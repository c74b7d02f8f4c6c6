"""Time to recover, time to survive and the stock needed, against cases worked by hand.

In tiny, South has room for 60 of North's 80, so a quarter of Ash and of Birch stays unserved. North
has room for 20 of South's 40, which is half of Cedar.
"""

import pytest
from result_files import copy_tiny, edit_rows, read_rows, simulate

KEYS = "time_to_recover_days", "time_to_survive_days", "stock_days_needed", "outlasts_stock"
STOCK = "period_days = 40\nstock_days = 10\nswitch_days = 4\n"


@pytest.fixture
def tiny(redoubt, tmp_path):
    """Makes tiny with these settings, and with further columns given as values by name."""

    def make(settings, sites=None, branches=None):
        scenario, design = copy_tiny(redoubt, tmp_path)
        (scenario / "scenario.toml").write_text("shortage_cost = 10\n" + settings)
        for table, key, columns in ("sites", "site", sites), ("branches", "branch", branches):
            for name, values in (columns or {}).items():
                edit_rows(
                    scenario / f"{table}.csv",
                    lambda row, _: row | {name: values.get(row[key], row.get(name, ""))},
                )
        return scenario, design

    return make


def times(redoubt, *arguments):
    events = redoubt.json("stress", *arguments)["events"]
    return {"+".join(event["failed"]): [event[key] for key in KEYS] for event in events}


@pytest.mark.parametrize(
    "settings, north, south",
    [
        # 6 days are left after the switch.
        (STOCK, [40, 4 + 6 / 0.25, 4 + 36 * 0.25, True], [40, 4 + 6 / 0.5, 4 + 36 * 0.5, True]),
        ("period_days = 40", [40, 0, 10, True], [40, 0, 20, True]),
        # Ash lasts exactly until recovery.
        ("period_days = 40\nstock_days = 10", [40, 40, 10, False], [40, 20, 20, True]),
        # The stock runs out during the switch, and the recovery comes before its end.
        ("period_days = 5\nstock_days = 2\nswitch_days = 9", [5, 2, 5, True], [5, 2, 5, True]),
        ("stock_days = 10", [None] * 4, [None] * 4),
    ],
)
def test_single_failures(redoubt, tiny, settings, north, south):
    assert times(redoubt, *tiny(settings)) == {"North": north, "South": south}


def test_a_backup_with_room_leaves_only_the_switch(redoubt, tiny):
    files = tiny(STOCK, {"capacity": {"North": 120}})
    assert times(redoubt, *files)["South"] == [40, None, 4, False]


def test_sites_and_branches_may_have_their_own_figures(redoubt, tiny):
    sites = {"recovery_days": {"North": 12}, "recovery_periods": {"North": 3, "South": 1.5}}
    files = tiny(STOCK, sites, {"stock_days": {"Birch": 5}})
    assert times(redoubt, *files) == {
        "North": [12, 4 + 1 / 0.25, 4 + 8 * 0.25, True],
        "South": [60, 16, 4 + 56 * 0.5, True],
    }
    shown = " ".join(redoubt("check", files[0]).stdout.split())
    assert "Days to recover 12 to 60 Days of stock 5 to 10 Days to switch 4" in shown
    both = times(redoubt, *files, "--fail", "North", "--fail", "South")
    assert both == {"North+South": [60, 5, 60, True]}
    (event,) = redoubt.json("stress", *files, "--fail", "North")["events"]
    assert [list(row.values()) for row in event["stock"]] == [["Birch", 8, 6], ["Ash", 28, 6]]


def test_rerouting_applies_after_the_switch(redoubt, tiny):
    """North then fills up with Ash and Birch, whose lanes are cheapest, as under `backup`."""
    files = tiny(STOCK)
    assert times(redoubt, *files, "--policy", "reroute")["South"] == [40, 16, 22, True]
    assert times(redoubt, *files, "--policy", "paper")["South"] == [40, None, 4, False]


def test_stock_changes_no_cost_and_that_is_said(redoubt, tiny):
    files = tiny(STOCK)
    plain = redoubt.json("stress", redoubt.scenarios / "tiny", files[1])
    stocked = redoubt.json("stress", *files)
    assert [e["cost"] for e in stocked["events"]] == [e["cost"] for e in plain["events"]]
    assert "Costs assume no stock" in stocked["assumptions"][-1]
    assert redoubt("stress", *files).stdout.count("recovery outlasts the stock") == 2


def test_the_export_has_a_contingency_plan(redoubt, tiny, tmp_path):
    redoubt("export", simulate(redoubt, tmp_path / "r.h5", *tiny(STOCK)), "-o", tmp_path / "x")
    plan = {row["branch"]: row for row in read_rows(tmp_path / "x" / "contingency_plan.csv")}
    assert [",".join(plan[branch].values()) for branch in ("Ash", "Birch", "Cedar")] == [
        "North,Ash,turns to South, and goes short by 25%,South,37.5,12.5,10,28,13",
        "North,Birch,turns to South, and goes short by 25%,South,22.5,7.5,10,28,13",
        "South,Cedar,turns to North, and goes short by 50%,North,20,20,10,16,22",
    ]
