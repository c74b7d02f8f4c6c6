"""The page of a run with business rules and a baseline, against its files and its JSON."""

import h5py
import pytest
from report_page import (
    LAYOUT_FAULTS,
    branches_drawn,
    column,
    findings_on,
    number,
    to_the_unit,
    warehouse_names,
)
from result_files import britain_for_sale, read_rows

TIMES = "time_to_recover_days", "time_to_survive_days", "stock_days_needed"


@pytest.fixture(scope="module")
def britain(redoubt, tmp_path_factory):
    """The folder and the JSON of a run against today."""
    folder = tmp_path_factory.mktemp("britain")
    options = "--baseline", redoubt.designs / "britain-today", "--effort=0.1", "--trials=1e5"
    return folder, redoubt.json("run", britain_for_sale(redoubt, folder), *options, "-o", folder)


def test_the_page_shows_what_the_business_rules_are_about(browser, britain):
    folder, _ = britain
    page = browser.open(folder / "report.html")
    assert "Costs are in GBP" in page.texts(".scope")[0]
    assert "It closes Leeds, and changes Northampton from large to large-hardened." in page.texts(
        "dd"
    )
    assert {"Port of Liverpool", "Leeds closes"} <= set(page.texts("#map text"))
    assert len(page.texts("#map [data-kind=source]")) == 2
    assert page.table("change")[-1]["change"] == "closes" and page.table("existing") == []
    with h5py.File(folder / "recommended.h5") as file:
        means = file["network/deliveries/mean"][:]
        assert column(page.table("delivery"), "mean_distance") == pytest.approx(means, abs=0.01)
        assert len(page.table("inbound")) == len(file["network/inbound/source"])
    assert {"Inbound", "Closing sites", "Nothing down"} <= set(page.texts("figure text"))
    assert page.run(LAYOUT_FAULTS) == []
    assert browser.open(folder / "report.html", width=360).run(LAYOUT_FAULTS) == []


def test_the_first_screen_sets_the_advice_against_today(browser, britain):
    folder, run = britain
    page = browser.open(folder / "report.html")
    decision = {finding["topic"]: finding["text"] for finding in run["decision"]["findings"]}
    assert decision.items() <= findings_on(page).items() and len(decision) == 4
    assert (
        page.run("return document.querySelector('#findings').getBoundingClientRect().bottom") < 900
    )
    steps = page.table("step")
    parts = [run[name]["simulate"]["exact"] for name in ("baseline", "reassigned", "recommended")]
    assert column(steps, "mean") == to_the_unit(part["cost"]["mean"] for part in parts)
    assert column(steps, "outlay") == to_the_unit([0, 0, run["decision"]["outlay"]])
    payback = number(steps[2]["payback_years"])
    assert payback == pytest.approx(run["decision"]["payback_years"], rel=0.006)

    before, after = (
        {row["branch"]: row["primary"] for row in read_rows(folder / name / "assignments.csv")}
        for name in ("baseline", "recommended")
    )
    page.find("#changes").click()
    assert branches_drawn(page, "moved") == sum(before[name] != after[name] for name in after)
    changed = [row for row in run["decision"]["changes"] if row["change"] != "stays"]
    assert {f"{row['site']} {row['change']}" for row in changed} <= set(page.texts("#map text"))
    page.run("dispatchEvent(new Event('beforeprint'))")
    assert page.run(LAYOUT_FAULTS) == [] and page.console() == []


def test_the_page_shows_how_sure_and_how_long(browser, britain):
    folder, run = britain
    page = browser.open(folder / "report.html")
    cases = [run["sensitivity"]["base"], *run["sensitivity"]["cases"]]
    for key in "design_cost", "best_cost":
        assert column(page.table("case"), key) == to_the_unit(case[key] for case in cases)
    costs = {}
    for case in cases[1:]:
        costs.setdefault(case["factor"], []).append(case["design_cost"])
    widest_first = sorted(costs, key=lambda factor: min(costs[factor]) - max(costs[factor]))
    labels = [text.split()[0].lower() for text in page.texts("#tornado text") if "×" in text]
    assert labels == widest_first and len(labels) == 5

    with h5py.File(folder / "recommended.h5") as file:
        failed = warehouse_names(file)[file["stress/failed/warehouse"][:]]
        events = {key: file["endurance/events"][key][:] for key in TIMES}
    rows = sorted(page.table("recovery"), key=lambda row: list(failed).index(row["failed"]))
    assert column(rows, "stock_days_needed") == pytest.approx(
        events["stock_days_needed"], rel=0.006
    )
    outlasting = events["time_to_survive_days"] < events["time_to_recover_days"]
    assert [row["outlasts_stock"] == "yes" for row in rows] == list(outlasting)
    lasting = [text for text in page.texts("#recovery text") if text == "all of 30 days"]
    assert 0 < len(lasting) == len(rows) - outlasting.sum() < len(rows)
    assert page.table("stock") and "assume no stock" in page.find("#endurance").text
