"""The page, as Chromium shows it, against the result files as h5py reads them."""

import shutil

import h5py
import pytest
from report_page import (
    LAYOUT_FAULTS,
    branches_drawn,
    column,
    findings_on,
    number,
    report_on,
    to_the_unit,
    warehouse_names,
)
from result_files import AWKWARD, awkward_tiny, copy_tiny, edit_rows, simulate
from selenium.webdriver.support.select import Select


@pytest.fixture(scope="module")
def canada(redoubt, tmp_path_factory):
    folder = tmp_path_factory.mktemp("canada")
    safer = shutil.copytree(redoubt.designs / "canada-n-1", folder / "recommended")
    first = simulate(redoubt, folder / "a.h5", "canada", "canada-cheapest")
    second = simulate(redoubt, folder / "b.h5", "canada", safer)
    redoubt("report", first, second, "-o", folder / "report.html")
    redoubt("report", first, "-o", folder / "a.html")
    return folder


def test_page_loads_nothing_and_leads_with_the_decision(browser, canada):
    page = browser.open(canada / "report.html")
    assert page.requests() == [(canada / "report.html").as_uri()]
    assert (canada / "report.html").stat().st_size < 2_000_000
    assert page.texts("#tiles dt + dd") == ["3.37 million", "4.37 million", "1.05%", "7.02 million"]
    findings = findings_on(page)
    assert list(findings) == ["Recommendation", "Saving", "Risk"]
    assert findings["Recommendation"].startswith("Build London (small), Moncton")
    assert findings["Recommendation"].endswith("Keep Calgary and Toronto.")
    assert "saves 416,000 a period" in findings["Saving"]  # 4,781,228 - 4,365,475
    assert "about 3.37 million a year" in findings["Saving"]  # that x 365 / 45
    assert "shortage probability is 1.05% per period, against 14.1%" in findings["Risk"]
    assert (
        "The formula cost of the recommended design is 4.33 million"
        in findings_on(page, "details")["Cost"]
    )
    assert Select(page.find("#design")).first_selected_option.text == "recommended"
    assert page.find("#map [data-name=Winnipeg]") and not page.find("#sensitivity").is_displayed()
    assert column(page.table("design"), "mean") == [4_781_228, 4_365_475]
    assert len(page.texts("#frontier-risk circle")) == 2
    assert "Copyright" in page.texts("footer pre")[0]


def test_a_page_of_one_design_states_its_cost_and_risk(browser, canada):
    page = browser.open(canada / "a.html")
    assert page.texts("#tiles dt + dd") == ["4.11 million", "4.78 million", "14.1%", "11.9 million"]
    findings = findings_on(page)
    assert "16.3% more" in findings["Cost"]  # 4,781,228 / 4,111,606
    assert findings["Weak point"].startswith("Toronto matters most")
    assert page.texts("#tiles dt")[1] == "Realized mean, per period"
    assert page.find("#tile-note").text.startswith("The realized mean is the average cost")

    # The one cost that holds most of the mass is cut, so that the next still fills the chart.
    assert any(text.endswith("% of periods") for text in page.texts("#distribution text"))
    bars = (
        "return [...document.querySelectorAll('#distribution rect')].map(r => r.getBBox().height)"
    )
    *_, second, tallest = sorted(page.run(bars))
    assert second > tallest / 2


@pytest.mark.parametrize("index, name", enumerate(["a.h5", "b.h5"]))
def test_figures_equal_those_in_the_file(browser, canada, index, name):
    page = browser.open(canada / "report.html")
    Select(page.find("#design")).select_by_index(index)
    with h5py.File(canada / name) as file:
        rows = page.table("summary")
        for key, group in ("simulated", file["summary"]), ("exact", file["exact/summary"]):
            tails = [v for pair in zip(group["tails/var"], group["tails/cvar"]) for v in pair]
            spread = [group.attrs[figure] for figure in ("std_dev", "min", "max")]
            shares = [group.attrs[figure] for figure in ("shortage_probability", "fill_rate")]
            assert column(rows[:10], key) == to_the_unit([group.attrs["mean"], *tails, *spread])
            assert column(rows[10:], key) == pytest.approx(shares, rel=0.006)

        rows = page.table("stress")
        failed = warehouse_names(file)[file["stress/failed/warehouse"][:]]
        assert [row["failed"] for row in rows] == list(failed)
        for key in "cost", "extra_cost", "unserved", "branches_hit":
            assert column(rows, key) == to_the_unit(file["stress"][key])
        for key in "expected", "observed":
            assert column(page.table("validation"), key) == to_the_unit(
                file["validation/checks"][key]
            )
        for key in "capacity", "normal_load", "fixed_cost":
            assert column(page.table("warehouse"), key) == to_the_unit(
                file["design/warehouses"][key]
            )
        gap = file["formula/gap"].attrs
        steps = {f"+{gap['backup_full']:,.0f}", f"{file['formula'].attrs['total']:,.0f}"}
        assert steps <= set(page.texts("#steps text"))
        tail = file["design/warehouses/tail_loss"][:, 0]
        shown = [number(text) for text in page.texts("#tail text") if text.endswith("%")]
        assert shown == pytest.approx(sorted(tail / tail.sum(), reverse=True), rel=0.006)
    assert page.console() == []


def test_choosing_a_warehouse_shows_its_failure(browser, canada):
    page = browser.open(canada / "a.html")
    assert len(page.find("#map .land").get_attribute("d")) > 10_000
    assert len(page.find("#map .borders").get_attribute("d")) > 1_000
    normal = page.find("#map svg .branches").get_attribute("outerHTML")
    with h5py.File(canada / "a.h5") as file:
        failed = list(warehouse_names(file)[file["stress/failed/warehouse"][:]])
        event = failed.index("Calgary")
        short = int((file["stress/shortages/event"][:] == event).sum())
        hit = file["stress/branches_hit"][event]

    page.find("#map [data-name=Calgary]").click()
    assert page.find("#failure").get_attribute("value") == "Calgary"
    assert "Calgary is down" in page.texts("#map text")
    drawn = [branches_drawn(page, state) for state in ("short", "moved", "unaffected")]
    assert drawn == [short, hit - short, 158 - hit]
    assert page.table("failure")[0]["moves_to"] == "Vancouver"

    Select(page.find("#failure")).select_by_index(0)
    assert page.find("#map svg .branches").get_attribute("outerHTML") == normal
    assert page.table("failure") == []
    page.find("[aria-label='Zoom in']").click()
    assert "scale(2)" in page.find("#map .ground").get_attribute("transform")
    assert page.console() == []


def test_branches_can_be_sorted_and_searched(browser, canada):
    page = browser.open(canada / "a.html")
    with h5py.File(canada / "a.h5") as file:
        demand = file["scenario/branches/demand"][:]
        unserved = demand * (1 - file["scenario/branches/fill_rate"][:])
    assert column(page.table("branch"), "mean_unserved") == to_the_unit(sorted(unserved)[:-13:-1])
    page.find("#branch-table .more button").click()
    for descending in True, False:
        page.find("#branch-table th:nth-child(4) button").click()
        assert column(page.table("branch"), "demand") == sorted(demand, reverse=descending)
    page.find("#branch-table input").send_keys("RIVIERES")
    rows = page.table("branch")
    assert 0 < len(rows) < 158 and all("Rivières" in "".join(row.values()) for row in rows)


def test_nothing_overlaps_or_overflows_on_a_desktop_a_phone_or_paper(browser, canada):
    page = browser.open(canada / "report.html")
    assert page.run(LAYOUT_FAULTS) == []
    page.run("dispatchEvent(new Event('beforeprint'))")
    assert page.find("#exceedance svg").size["width"] == 680
    assert page.run(LAYOUT_FAULTS) == []
    assert browser.open(canada / "report.html", width=360).run(LAYOUT_FAULTS) == []


def test_a_large_page_is_packed_and_shows_the_same_figures(redoubt, browser, tmp_path):
    scenario, design = tmp_path / "scenario", tmp_path / "design"
    redoubt("generate", "--sites", 6, "--branches", 12000, "-o", scenario)
    redoubt("optimize", scenario, "--gap", 0.2, "-o", design)
    results = simulate(redoubt, tmp_path / "r.h5", scenario, design)
    path = report_on(redoubt, results)
    assert path.stat().st_size < 2_000_000
    page = browser.open(path)
    with h5py.File(results) as file:
        branches = file["scenario/branches"]
        unserved = branches["demand"][:] * (1 - branches["fill_rate"][:])
        by_name = dict(zip(branches["name"].asstr(), unserved))
    rows = page.table("branch")
    assert column(rows, "mean_unserved") == to_the_unit(sorted(unserved)[:-13:-1])
    assert column(rows, "mean_unserved") == to_the_unit(by_name[row["branch"]] for row in rows)
    assert branches_drawn(page, "served") > 100


def test_without_coordinates_a_table_takes_the_place_of_the_map(redoubt, browser, tmp_path):
    results = simulate(redoubt, tmp_path / "r.h5", "tiny", "tiny-cheapest")
    page = browser.open(report_on(redoubt, results))
    assert page.texts("#map *") == [] and not page.find("#comparison").is_displayed()
    assert not page.find("#distances").is_displayed()
    served = {row["branch"]: row["primary"] for row in page.table("served")}
    assert served == {"Ash": "North", "Birch": "North", "Cedar": "South"}
    # South has 100 - 40 to spare for North's 50 + 30, so each gets three quarters.
    Select(page.find("#failure")).select_by_value("North")
    assert column(page.table("failure"), "moved") == [37.5, 22.5]
    assert column(page.table("failure"), "unserved") == [12.5, 7.5]


def test_names_stay_text(redoubt, browser, tmp_path):
    results = simulate(redoubt, tmp_path / "r.h5", *awkward_tiny(redoubt, tmp_path))
    other = shutil.copy(results, tmp_path / "<img src=x>.h5")
    page = browser.open(report_on(redoubt, results, other))
    assert page.driver.title == page.texts("h1")[0]
    assert page.driver.title.endswith("</title><i>{{findings}}")
    assert page.texts("#findings dd")[3].startswith("</script><b> matters most")
    assert page.texts("#design option") == ["r", "<img src=x>"]
    shown = {text for row in page.table("branch") for text in row.values()}
    assert set(AWKWARD.values()) <= shown
    Select(page.find("#failure")).select_by_visible_text("</script><b>")
    assert {"</script><b> is down", "=1+1"} <= set(page.texts("#map text"))
    assert page.texts("img, h1 *, #findings dd *, main b") == []
    assert len(page.requests()) == 1 and page.console() == []


@pytest.mark.parametrize(
    "options, trials, words",
    [
        (["--periods", 12, "--probability-draws", 5], 500, "was drawn 5 times"),
        (["--policy", "reroute", "--demand-cv", 0.2], 300, "varying by 20%"),
        (["--policy", "paper", "--seed", 2**64 - 1], 1, "18446744073709551615"),
    ],
)
def test_every_kind_of_run_makes_a_sound_page(redoubt, browser, tmp_path, options, trials, words):
    options = [*options, "--hazards", redoubt.scenarios / "hazards" / "canada.csv"]
    path = tmp_path / "r.h5"
    simulate(redoubt, path, "canada", "canada-cheapest", *options, trials=trials)
    page = browser.open(report_on(redoubt, path), width=390)
    assert page.run(LAYOUT_FAULTS) == []
    assert words in page.find("#settings").text
    assert page.table("hazard")


def test_network_that_never_fails_and_has_no_limits(redoubt, browser, tmp_path):
    scenario, design = copy_tiny(redoubt, tmp_path)
    place = {"latitude": 50, "longitude": 8}
    safe = {"failure_probability": 0, "capacity": ""}
    edit_rows(scenario / "sites.csv", lambda row, _: row | place | safe)
    edit_rows(scenario / "branches.csv", lambda row, _: row | place)
    page = browser.open(report_on(redoubt, simulate(redoubt, tmp_path / "r.h5", scenario, design)))
    assert page.run(LAYOUT_FAULTS) == []
    cost, service, *_ = page.texts("#findings dd")
    assert cost.endswith("played out, is the same.") and service.startswith("It serves all demand")
    assert [row["capacity"] for row in page.table("warehouse")] == ["unlimited"] * 2


def test_defaults_and_broken_rules_are_disclosed(redoubt, browser, tmp_path):
    scenario, design = copy_tiny(redoubt, tmp_path)
    (scenario / "scenario.toml").unlink()
    edit_rows(scenario / "sites.csv", lambda row, _: row | {"failure_probability": ""})
    edit_rows(design / "assignments.csv", lambda row, _: row | {"backup": ""})
    results = simulate(redoubt, tmp_path / "r.h5", scenario, design)
    page = browser.open(report_on(redoubt, results))
    with h5py.File(results) as file:
        notes = [*file["settings/assumptions"].asstr(), *file["design/violations"].asstr()]
        drawn = file["scenario/sites/failure_probability"][:]
    assert len(notes) == 5 and set(notes) <= set(page.texts("#notes li"))
    assert column(page.table("drawn"), "failure_probability") == pytest.approx(drawn, abs=6e-5)
    caution = page.find("[data-topic=Caution]").text
    assert "No shortage_cost is given" in caution and "rules in 3 places" in caution
    assert "There was no backup" in page.texts("#steps text")


def test_findings_claim_no_saving_that_is_not_there(redoubt, canada, tmp_path):
    def finding(topic, *results):
        found = redoubt.json("report", *results, "-o", tmp_path / "r.html")["findings"]
        return next(one["text"] for one in found if one["topic"] == topic)

    safer = simulate(redoubt, tmp_path / "n.h5", "canada", "canada-n-1")
    assert "realized mean it costs 416,000 more" in finding("Alternative", safer, canada / "a.h5")
    assert "nothing changes" in finding("Alternative", safer, safer)
    assert "the same realized mean" in finding("Saving", safer, canada / "b.h5")
    rerouted = simulate(redoubt, tmp_path / "c.h5", "canada", "canada-n-1", "--policy", "reroute")
    assert "another policy" in finding("Caution", canada / "a.h5", rerouted)
    assert "saves" not in (tmp_path / "r.html").read_text().split('id="findings"')[1][:3000]
    noisy = [
        simulate(redoubt, tmp_path / f"{name}.h5", "canada", name, "--demand-cv", 0.1, trials=20)
        for name in ("canada-cheapest", "canada-n-1")
    ]
    assert "cannot tell" in redoubt("report", *noisy, "-o", tmp_path / "r.html").stdout


def test_bad_files_are_refused_and_nothing_is_lost(redoubt, canada, tmp_path):
    results, page = shutil.copy(canada / "a.h5", tmp_path / "results"), tmp_path / "r.html"
    whole = results.read_bytes()
    page.write_text("earlier")
    (tmp_path / "cut.h5").write_bytes(whole[: len(whole) // 2])
    assert "cut.h5" in redoubt("report", results, tmp_path / "cut.h5", "-o", page, code=2).stderr
    assert "result file" in redoubt("report", results, "-o", results, code=2).stderr
    assert "cannot" in redoubt("report", results, "-o", page / "r.html", code=4).stderr
    assert page.read_text() == "earlier" and results.read_bytes() == whole
