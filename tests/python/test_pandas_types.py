"""Indexes, periods, Arrow-backed dates and other things that only a DataFrame holds."""

import datetime
import types

import numpy as np
import pandas as pd
import pytest
from pandas.api.extensions import ExtensionArray, ExtensionDtype

import redoubt
from redoubt._cells import cell_of

SITES = {"site": ["A", "B"], "lat": [50, 51], "lon": [7, 8], "failure_probability": [0, 0]}
PLACES = {"branch": ["X"], "lat": [50.5], "lon": [7.5]}
DAYS = pd.date_range("2023-01-02", periods=84)
ORDERS = pd.DataFrame({"branch": "X", "date": DAYS, "demand": 10})


def read(**tables):
    settings = {"period_days": 30, "transport_rate": 0.01}
    return redoubt.Scenario.from_frames(**{"sites": SITES, "settings": settings, **tables})


def check(demand):
    return redoubt.check(read(branches=PLACES, demand=demand))


def lane_costs(scenario):
    lanes = scenario.to_frames()["lanes"]
    return dict(zip(zip(lanes["site"], lanes["branch"]), lanes["cost"]))


@pytest.mark.parametrize("ids", [[101, 102], [102, 101], [0, 1], [1, 2]], ids=str)
@pytest.mark.parametrize("recast", [lambda x: x, pd.DataFrame.transpose, lambda x: dict(x.items())])
def test_a_matrix_may_have_ids_in_an_unnamed_index(ids, recast):
    lanes = pd.DataFrame({"A": [10, 150], "B": [100, 20]}, index=ids)
    scenario = read(branches={"branch": ids, "demand": [5, 5]}, lanes=recast(lanes))
    x, y = map(str, ids)
    assert lane_costs(scenario) == {("A", x): 10, ("A", y): 150, ("B", x): 100, ("B", y): 20}


@pytest.mark.parametrize("corner", ["branch", "nr"])
def test_an_index_that_is_left_from_sorting_names_nothing(corner):
    lanes = pd.DataFrame({corner: [0, 1, 2], "A": [5, 6, 7], "B": 9}, index=[2, 0, 1])
    costs = lane_costs(read(branches={"branch": [0, 1, 2], "demand": [5] * 3}, lanes=lanes))
    assert [costs["A", branch] for branch in "012"] == [5, 6, 7]


@pytest.mark.parametrize("index", [DAYS, DAYS.date, DAYS.to_period("D"), DAYS.tz_localize("Japan")])
def test_an_unnamed_index_of_dates_gives_the_dates(index):
    assert check(ORDERS.drop(columns="date").set_axis(index)).total_demand == 300


@pytest.mark.parametrize("heading", ["date", "Order Date"])
def test_a_column_of_dates_counts_before_an_unnamed_index(heading):
    orders = ORDERS.rename(columns={"date": heading}).set_axis(DAYS[:1].repeat(84))
    assert check(orders).total_demand == 300


@pytest.mark.parametrize(
    "frequency, days",
    [("H", 84), ("W", 84), ("W-TUE", 91), ("M", 90), ("Q", 90), ("Q-JAN", 181), ("A", 365)],
)
def test_a_period_covers_all_of_its_days(frequency, days):
    orders = ORDERS.assign(date=DAYS.to_period(frequency))
    assert check(orders).total_demand == pytest.approx(840 / days * 30)


@pytest.mark.parametrize(
    "frequency, text",
    [
        ("min", "2024-03-06"),
        ("W", "2024-03-04/2024-03-10"),
        ("M", "2024-03"),
        ("2M", "2024-03-01/2024-04-30"),
        ("Q", "2024Q1"),
        ("Q-SEP", "2024Q1"),  # which pandas calls 2024Q2
        ("Q-JAN", "2024-02-01/2024-04-30"),
        ("A", "2024"),
        ("A-JUN", "2023-07-01/2024-06-30"),
    ],
)
def test_a_period_is_named_by_the_calendar(frequency, text):
    assert cell_of(pd.Timestamp("2024-03-06").to_period(frequency))[0] == text


class ArrowLikeDtype(ExtensionDtype):
    name, type, kind, na_value = "arrow-like", object, "M", pd.NA

    @classmethod
    def construct_array_type(cls):
        return ArrowLike


class ArrowLike(ExtensionArray):
    """Stands in for pandas 2's Arrow-backed dates, whose values are Python's dates or times."""

    dtype = ArrowLikeDtype()

    def __init__(self, values):
        self.values = np.array(list(values), object)

    @classmethod
    def _from_factorized(cls, values, original):
        return cls(values)

    def __len__(self):
        return len(self.values)

    def __getitem__(self, item):
        return self.values[item] if np.isscalar(item) else ArrowLike(self.values[item])

    def isna(self):
        return pd.isna(self.values)

    def copy(self):
        return ArrowLike(self.values)


def arrow_accessor(series):
    """As in pandas 2, the fields are local and tz_localize(None) gives the time in UTC."""
    values = list(series.array)
    fields = {
        name: pd.Series([getattr(value, name, None) for value in values], dtype="Int64")
        for name in ("year", "month", "day")
    }
    in_utc = pd.to_datetime(values, utc=True).tz_localize(None)
    return types.SimpleNamespace(**fields, tz_localize=lambda zone: pd.Series(in_utc))


@pytest.mark.parametrize("has_accessor", [False, True])
@pytest.mark.parametrize(
    "dates",
    [
        DAYS.date,
        DAYS + datetime.timedelta(hours=23),
        (DAYS + datetime.timedelta(hours=23)).tz_localize("America/New_York"),
        (DAYS + datetime.timedelta(hours=1)).tz_localize("Asia/Tokyo"),
    ],
    ids=["dates", "times", "west", "east"],
)
def test_arrow_backed_dates_give_their_local_day(monkeypatch, dates, has_accessor):
    if has_accessor:
        monkeypatch.setattr(pd.Series, "dt", property(arrow_accessor))
    orders = {
        "branch": ["X"] * 84 + [None],
        "date": pd.Series(ArrowLike([*dates, pd.NA])),
        "demand": [10] * 84 + [None],
    }
    checked = check(orders)
    assert checked.total_demand == 300
    assert checked.to_dict()["demand_history"]["starts"][0] == "2023-01-02"


def test_a_dict_of_series_is_aligned_on_their_indexes():
    lat, units = pd.Series({"X": 50.5, "Y": 50.6}), pd.Series({"Y": 50, "X": 100})
    table = {"branch": lat.index.to_series(), "lat": lat, "lon": lat - 43, "demand": units}
    branches = read(branches=table).to_frames()["branches"]
    assert dict(zip(branches["branch"], branches["demand"])) == {"X": 100, "Y": 50}
    for change in {"branch": ["X", "Y"]}, {"demand": units.set_axis(["X", "X"])}:
        with pytest.raises(redoubt.InputError, match="branches: its Series have different indexes"):
            read(branches={**table, **change})


@pytest.mark.parametrize("dtype", ["<f8", ">f8", "<i8", ">i8", "<i4"])
def test_numbers_need_not_be_aligned_in_memory(dtype):
    values = np.frombuffer(b"odd" + np.array([60, 40], dtype).tobytes(), dtype, offset=3)
    assert check({"branch": ["X", "X"], "demand": pd.Series(values)}).total_demand == 100


@pytest.mark.parametrize(
    "value",
    [["a", "b"], ("a",), {"a": 1}, np.arange(3), b"\xff\0", bytearray(2), "\udcff"],
    ids=repr,
)
@pytest.mark.parametrize("recast", [dict, pd.DataFrame])
def test_any_value_may_stand_in_a_column_that_is_not_used(value, recast):
    orders = {"branch": ["X", "X"], "demand": [60, 40], "tags": [value, None]}
    assert check(recast(orders)).total_demand == 100
    for column in "branch", "demand":
        with pytest.raises(redoubt.InputError, match=f'demand, row 2, column {column}: "<'):
            check(recast({**orders, column: [value, orders[column][1]]}))


def test_a_setting_holds_one_value():
    with pytest.raises(redoubt.InputError, match="settings, name: a cell holds one value"):
        read(branches={**PLACES, "demand": [1]}, settings={"name": ["a"]})
