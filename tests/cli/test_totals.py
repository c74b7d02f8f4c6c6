"""Telling totals from customers and products that are named like them."""

import random

import pytest

BRANCHES = "branch,latitude,longitude\nA,52,-1\nB,52.5,-1.5\nC,51.5,0\n"
GROUPS = {"A": [11, 18, 33], "B": [23, 30, 69], "C": [37, 44, 111]}  # 376 in all


@pytest.fixture
def check(redoubt, tmp_path):
    """Returns the demand that is used, and the warnings about totals."""

    def run(demand, branches=None):
        (tmp_path / "sites.csv").write_text("site,latitude,longitude\nN,53,-1\n")
        (tmp_path / "scenario.toml").write_text(
            'transport_rate = 1\nperiod_days = 1\nlocate = true\ncountry = "GB"'
        )
        for name, text in [("demand.csv", demand), ("branches.csv", branches)]:
            if text:
                (tmp_path / name).write_text(text, encoding="utf-8")
        checked = redoubt.json("check", tmp_path)
        told = [notice["text"] for notice in checked["notices"] if notice["kind"] == "total_row"]
        return checked["reconciliation"]["used"]["quantity"], " ".join(told)

    return run


def with_subtotals(label, groups=GROUPS, above=False):
    lines = ["branch,product,demand\n"]
    for branch, amounts in groups.items():
        rows = [f"{branch},P{k},{amount}\n" for k, amount in enumerate(amounts)]
        rows.insert(0 if above else len(rows), f"{branch},{label},{sum(amounts)}\n")
        lines += rows
    return "".join(lines)


@pytest.mark.parametrize("name", ["Total Fitness", "All Saints"])
@pytest.mark.parametrize("seed", range(6))
def test_a_customer_with_many_lines_is_data(check, name, seed):
    dice = random.Random(seed)
    lines = [
        (customer, day, dice.choice([12, 24, 24, 48]))
        for day in range(1, 29)
        for customer in dice.sample(["Lidl", "Tesco", "Aldi", "Asda", name], 3)
    ]
    total = sum(line[2] for line in lines)
    orders = "customer,city,date,qty\n" + "".join(
        f"{customer},Leeds,2024-01-{day:02},{amount}\n" for customer, day, amount in lines
    )
    assert check(orders) == (total, "")
    used, told = check(orders + f"Total,,,{total}\n")
    assert used == total and "row 86" in told


def test_a_listed_customer_that_shares_its_coordinates_is_data(check):
    branches = "branch,latitude,longitude\nLidl,52,-1\nTotal Fitness,52,-1\n"
    assert check("branch,qty\nLidl,24\nTotal Fitness,24\n", branches) == (48, "")


@pytest.mark.parametrize("name", ["All Saints", "Total Wine"])
@pytest.mark.parametrize("more, total", [("", 96), ("Aldi,Derby,17\nLidl,Norwich,55\n", 168)])
def test_a_row_with_its_own_town_is_data(check, name, more, total):
    orders = f"customer,city,qty\nTesco,Leeds,24\nAsda,York,24\n{name},Bristol,48\n{more}"
    assert check(orders) == (total, "")


def test_a_row_with_its_own_coordinates_is_data(check):
    branches = "branch,lat,lon,demand\nA,52,-1,50\nB,52.2,-1,30\nTotal Wine,52.3,-1,80\n"
    assert check(None, branches) == (160, "")


def test_a_product_that_a_branch_orders_alone_is_data(check):
    orders = (
        "branch,product,demand\nA,Colgate Max,12\nA,Colgate Kids,12\nA,Colgate Total,24\n"
        "B,Colgate Max,12\nB,Colgate Total,12\nC,Colgate Total,36\n"
    )
    assert check(orders, BRANCHES) == (108, "")


@pytest.mark.parametrize(
    "label", ["Result", "Subtot.", "*", "All products", "Kopā", "Σ", "Branch figure"]
)
@pytest.mark.parametrize("grand", ["", "Overall Result,,376\n"])
def test_subtotals_are_left_out_whatever_their_label(check, label, grand):
    used, told = check(with_subtotals(label) + grand, BRANCHES)
    assert used == 376 and "row 5" in told and "left out" in told


def test_subtotals_of_an_unknown_word_may_stand_above_or_have_a_grand_total(check):
    assert check(with_subtotals("Kopā", above=True), BRANCHES)[0] == 376
    assert check(with_subtotals("Kopā") + "Pavisam,,376\n", BRANCHES)[0] == 376


@pytest.mark.parametrize("label", ["Result", "Kopā"])
def test_subtotals_by_town_are_left_out(check, label):
    orders = f"A1,Leeds,13\nA2,Leeds,28\n{label},Leeds,41\nB1,York,17\nB2,York,55\n{label},York,72"
    assert check("customer,city,qty\n" + orders)[0] == 113


def test_a_product_with_half_of_each_branchs_demand_is_counted_with_a_warning(check):
    used, told = check(with_subtotals("Oil", {"A": [20, 30], "B": [40, 60], "C": [2, 3]}), BRANCHES)
    assert used == 310 and "are counted" in told


@pytest.mark.parametrize("rows, total", [("B,York,,10\n", 20), ("B,York,ENG,10\nC,Hull,,20", 40)])
def test_a_blank_region_makes_no_total(check, rows, total):
    assert check("branch,city,region,demand\nA,Leeds,ENG,10\n" + rows) == (total, "")
