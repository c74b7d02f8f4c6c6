"""Dated demand. Every table holds ten units a day, so a period of 30 days has 300."""

import calendar
import datetime
from datetime import date, timedelta

import openpyxl
import pytest


def days(first, count, step=1):
    return [first + timedelta(k * step) for k in range(count)]


def length(year, month):
    return calendar.monthrange(year, month)[1]


def last_working_day(year, month):
    day = date(year, month, length(year, month))
    return day - timedelta(max(0, day.weekday() - 4))


def monthly(spell):
    return [(spell(2024, month), 10 * length(2024, month)) for month in range(1, 8)]


def quarterly(spell):
    return [(spell(k + 1), 10 * count) for k, count in enumerate([90, 91, 92, 92])]


def weekly(spell):
    return [(spell(week), 70) for week in range(1, 14)]


def daily(spell, count=90):
    return [(spell(day), 10) for day in days(date(2023, 1, 1), count)]


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "sites.csv").write_text(
        "site,capacity,fixed_cost,operating_cost,failure_probability\nA,900,1,1,0.1\nB,900,1,1,0.1"
    )
    (tmp_path / "lanes.csv").write_text("site,Mill\nA,1\nB,3\n")
    (tmp_path / "branches.csv").write_text("branch\nMill\n")
    (tmp_path / "scenario.toml").write_text("period_days = 30\nshortage_cost = 50\n")
    return tmp_path


def write(folder, heading, lines):
    rows = "".join(f"Mill,{when},{quantity}\n" for when, quantity in lines)
    (folder / "demand.csv").write_text(f"branch,{heading},demand\n{rows}", encoding="utf-8")


@pytest.fixture
def check(redoubt, folder):
    """The demand, and the warnings."""

    def run(heading=None, lines=None):
        if heading:
            write(folder, heading, lines)
        return redoubt.json("check", folder)["total_demand"], redoubt("check", folder).stderr

    return run


MONDAY = date(2023, 12, 25)  # of the week before 2024-W01
READABLE = {
    "T1 2023": ("date", quarterly("T{} 2023".format)),
    "2023-T1": ("date", quarterly("2023-T{}".format)),
    "1T 2023": ("date", quarterly("{}T 2023".format)),
    "year after time": ("date", daily("{:%a %b %d} 10:30:00 CET 2023".format)),
    "day beside year": ("year,date", daily("2023,{:%b %d}".format)),
    "month beside year": ("year,date", [("2023,Jan-23", 310), ("2023,Feb-23", 280)]),
    "month ends": ("date", monthly(lambda y, m: date(y, m, length(y, m)))),
    "month starts": ("date", monthly(lambda y, m: date(y, m, 1))),
    "mid-month": ("date", monthly(lambda y, m: date(y, m, 15))),
    "last working days": ("date", monthly(last_working_day)),
    "quarter starts": ("date", quarterly(lambda q: date(2023, 3 * q - 2, 1))),
    "quarter ends": ("date", quarterly(lambda q: date(2023, 3 * q, length(2023, 3 * q)))),
    "year ends": ("date", [(date(year, 12, 31), 3650) for year in (2021, 2022, 2023)]),
    "Mondays": ("date", weekly(lambda w: MONDAY + timedelta(7 * w))),
    "Sundays": ("date", weekly(lambda w: MONDAY + timedelta(7 * w + 6))),
    "Good Friday": ("date", weekly(lambda w: MONDAY + timedelta(7 * w + 4 - (w == 13)))),
    "fortnights": ("date", [(day, 140) for day in days(MONDAY, 6, 14)]),
    "four weeks": ("date", [(day, 280) for day in days(MONDAY, 5, 28)]),
    "intervals": ("date", [(f"{day}/{day + timedelta(6)}", 70) for day in days(MONDAY, 9, 7)]),
    "year and week": ("year,week", weekly("2024,{}".format)),
    "year and W01": ("Year,Week No", weekly("2024,W{:02}".format)),
    "2024-W01": ("week", weekly("2024-W{:02}".format)),
    "202401": ("week", weekly("2024{:02}".format)),
    "dates of weeks": ("Week ending", weekly(lambda w: MONDAY + timedelta(7 * w))),
    "week 53": ("year,week", [(f"2024,{w}", 70 if w < 53 else 20) for w in range(1, 54)]),
    "year and quarter": ("year,quarter", quarterly("2023,{}".format)),
    "year and Q1": ("year,quarter", quarterly("2023,Q{}".format)),
    "2023Q1": ("quarter", quarterly("2023Q{}".format)),
}


@pytest.mark.parametrize("case", READABLE)
def test_lines_cover_the_days_that_they_stand_for(redoubt, folder, check, case):
    assert check(*READABLE[case]) == (pytest.approx(300), "")
    totals = redoubt.json("check", folder)["demand_history"]["totals"]
    assert totals == pytest.approx([300] * len(totals))


def test_totals_are_said_to_cover_their_stretch(redoubt, folder):
    write(folder, *READABLE["quarter ends"])
    assert "at the end of a quarter" in " ".join(redoubt("check", folder).stdout.split())


@pytest.mark.parametrize("last", [0, 2])
def test_months_that_each_start_or_end_a_quarter_stand_for_it(check, last):
    demand, warnings = check("month", quarterly(lambda q: f"2023-{3 * q - 2 + last:02}"))
    assert demand == pytest.approx(300) and "that whole quarter" in warnings


def test_orders_on_odd_days_are_no_totals(check):
    lines = [("2024-01-01", 200), ("2024-01-18", 200), ("2024-02-29", 200)]
    assert check("date", lines) == (300, "")


@pytest.mark.parametrize("case", ["year and week", "202401", "year and quarter", "quarter ends"])
def test_init_maps_weeks_and_quarters(redoubt, tmp_path, case):
    heading, lines = READABLE[case]
    rows = "".join(f"Mill,50,8,{when},{quantity}\n" for when, quantity in lines)
    (tmp_path / "sales.csv").write_text(f"Customer,lat,lon,Fiscal {heading},Units\n{rows}")
    redoubt("init", "study", "--data", "sales.csv", "--candidates", 2, cwd=tmp_path)
    assert redoubt.json("check", tmp_path / "study")["total_demand"] == pytest.approx(300)


def test_weeks_without_a_year_are_counted_on(check):
    demand, warnings = check("week", [(week, 70) for week in range(1, 105)])
    assert demand == pytest.approx(300) and "have no year" in warnings


@pytest.mark.parametrize("count", [14, 90, 365])
def test_days_without_a_year_are_not_taken_for_months(redoubt, folder, count):
    write(folder, "date", daily("{:%b %d}".format, count))
    assert "give their year" in redoubt("check", folder, code=2).stderr


def test_a_short_span_is_scaled_up_unless_it_may_be_a_whole_period(check):
    demand, warnings = check("date", daily(str, 14))
    assert demand == pytest.approx(300) and "less than a period" in warnings
    demand, warnings = check("date", daily(str, 27))
    assert demand == 270 and "whole period" in warnings
    assert check("date", daily(str, 1)) == (10, "")
    assert check("month", [("2023-02", 280)]) == (280, "")


@pytest.mark.parametrize("day", ["2023-05-21", "2022-11-01", "2032-01-01"])
def test_a_return_nets_out_without_lengthening_the_span(redoubt, folder, check, day):
    assert check("date", daily(str) + [(day, -1)]) == (pytest.approx(899 / 3), "")
    assert sum(redoubt.json("check", folder)["demand_history"]["totals"]) == 899


@pytest.mark.parametrize("spelling", ["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y"])
@pytest.mark.parametrize("count", [90, 366])
def test_a_half_converted_sheet_is_read_as_it_was_exported(redoubt, folder, check, spelling, count):
    book = openpyxl.Workbook()
    book.active.append(["branch", "date", "demand"])
    for day in days(date(2024, 1, 1), count):
        real = day.day <= 12
        cell = datetime.datetime(2024, day.day, day.month) if real else day.strftime(spelling)
        book.active.append(["Mill", cell, 11 if day.month == 1 else 10])
    book.save(folder / "demand.xlsx")
    demand, warnings = check()
    assert demand == pytest.approx(300 + 31 * 30 / count) and "swapped back" in warnings
    assert redoubt.json("check", folder)["demand_history"]["totals"][:3] == [330, 301, 300]


@pytest.mark.parametrize(
    "heading, lines, unused",
    [
        ("period", weekly("2024-W{:02}".format), "period"),
        ("Period", weekly(str), "Period"),
        ("Created at", daily("{} 09:30".format), "Created at"),
        ("Bucket", quarterly("2023Q{}".format), "Bucket"),
        ("year,week", weekly("2024,No. {}".format), "week"),
        ("year,Booked", daily("2023,{}".format), "Booked"),
        ("year,month,day", daily("{0.year},{0.month},{0.day}".format), "day"),
    ],
)
def test_an_unused_column_of_dates_is_warned_of(check, heading, lines, unused):
    assert f'the column "{unused}"' in check(heading, lines)[1]


def test_other_unused_columns_are_not(folder, check):
    lines = weekly(lambda k: f"W{k},{2000 + k},{45000 + k},{k},Latin")
    assert check("zone,price,order,lead days,quarter", lines) == (910, "")
    assert check("date,Shipped", daily("{0},{0}".format)) == (300, "")
    with (folder / "scenario.toml").open("a") as settings:
        settings.write('[tables.demand]\ncolumns = { date = "" }\n')
    assert check("date", daily(str, 14)) == (140, "")


def test_subtotals_in_the_column_of_months_are_left_out(redoubt):
    case = redoubt.root / "tests" / "cli" / "cases" / "subtotal-rows"
    assert redoubt.json("check", case)["total_demand"] == 100 + 50 + 120 + 10
