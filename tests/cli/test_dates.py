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


def write_sheet(folder, lines):
    book = openpyxl.Workbook()
    for row in [("branch", "date", "demand")] + [("Mill", *line) for line in lines]:
        book.active.append(row)
    book.save(folder / "demand.xlsx")


MONTH_ENDS = [("2024-01-31", 310), ("2024-02-29", 290), ("2024-03-31", 310)]


@pytest.mark.parametrize("quantity", [0, 5])
@pytest.mark.parametrize(
    "totals, strays",
    [
        (MONTH_ENDS, ["2024-02-14"]),
        (MONTH_ENDS, ["2024-02-15"]),
        (MONTH_ENDS, ["2024-04-14"]),
        (MONTH_ENDS, ["2024-04-25"]),
        (MONTH_ENDS, ["2023-11-03", "2024-01-09", "2024-03-20"]),
        (READABLE["month starts"][1], ["2024-02-14"]),
        (READABLE["mid-month"][1], ["2024-02-02"]),
        (READABLE["quarter ends"][1], ["2023-08-14"]),
        (READABLE["quarter ends"][1], ["2023-08-31"]),
        (READABLE["Sundays"][1], ["2024-01-10", "2024-02-01"]),
    ],
)
def test_stray_lines_leave_totals_as_they_are(check, totals, strays, quantity):
    covered = sum(total for _, total in totals) / 10
    demand = 300 + quantity * len(strays) * 30 / covered
    lines = totals + [(day, quantity) for day in strays]
    assert check("date", lines) == (pytest.approx(demand), "")


def test_a_total_of_nothing_is_no_stray_line(check):
    lines = MONTH_ENDS + [("2024-04-30", 0), ("2024-02-14", 5)]
    assert check("date", lines) == (pytest.approx(915 * 30 / 121), "")


@pytest.mark.parametrize(
    "lines",
    [
        MONTH_ENDS + [("2024-04-12", 120)],
        MONTH_ENDS + [("2024-04-25", 250)],
        MONTH_ENDS + [("2024-04-12", 120), ("2024-02-14", 0)],
        READABLE["quarter ends"][1] + [("2024-02-10", 410)],
        READABLE["Sundays"][1] + [("2024-04-03", 30)],
        [("2023-12-20", 120)] + READABLE["month starts"][1],
    ],
)
def test_a_first_or_last_total_may_be_incomplete(check, lines):
    demand, warnings = check("date", lines)
    assert demand == pytest.approx(300) and "are taken to cover" in warnings


@pytest.mark.parametrize("first, second, split", [(15, None, 15), (1, 16, 15), (1, 15, 14)])
def test_totals_may_come_twice_a_month(check, first, second, split):
    lines = []
    for month in (1, 2, 3):
        last = length(2024, month)
        lines += [(date(2024, month, first), 10 * split)]
        lines += [(date(2024, month, second or last), 10 * (last - split))]
    assert check("date", lines) == (pytest.approx(300), "")


def test_a_few_distant_dates_without_a_rhythm_are_warned_of(check):
    demand, warnings = check("date", [(day, 200) for day in days(date(2024, 1, 20), 4, 20)])
    assert demand == pytest.approx(800 * 30 / 61) and "no known rhythm" in warnings


def test_daily_orders_with_large_ones_at_month_ends_are_no_totals(check):
    lines = [(day, 0.1) for day in days(date(2024, 1, 31), 61)] + MONTH_ENDS
    assert check("date", lines) == (pytest.approx(916.1 * 30 / 61), "")


@pytest.mark.parametrize(
    "heading, lines",
    [
        ("month", monthly("{}-{:02}".format)),
        READABLE["year and quarter"],
        READABLE["2024-W01"],
        ("year", [(2022, 3650), (2023, 3650)]),
    ],
)
def test_a_constant_date_gives_way_to_the_column_that_dates_the_lines(check, heading, lines):
    stamped = [(f"{when},2025-01-15 08:00", quantity) for when, quantity in lines]
    demand, warnings = check(f"{heading},date", stamped)
    assert demand == pytest.approx(300) and "same day in all rows" in warnings
    assert "not used" not in warnings


def test_columns_that_disagree_on_the_span_are_warned_of(check):
    lines = monthly(lambda y, m: f"{y}-{m:02},2025-01-{14 + m % 2}")
    assert "the column month covers more" in check("month,date", lines)[1]
    lines = [(f"{day:%b},{day}", 10) for day in days(date(2023, 12, 10), 60)]
    assert check("month,date", lines) == (300, "")


@pytest.mark.parametrize(
    "dates, swapped",
    [
        ([date(2024, day, 3) for day in range(1, 13)], True),
        ([date(2024, day, 3) for day in (4, 5, 6, 7, 8, 11, 12)], True),
        ([date(2024, 1, month) for month in range(1, 7)], True),
        ([date(year, 1, month) for year in (2023, 2024) for month in range(1, 13)], True),
        ([date(2024, month, 1) for month in range(1, 13)], False),
        ([date(year, month, 5) for year in (2023, 2024) for month in range(1, 13)], False),
        (days(date(2024, 3, 1), 12), False),
    ],
)
def test_a_sheet_that_may_be_swapped_throughout_is_warned_of(redoubt, folder, dates, swapped):
    write_sheet(folder, [(day, 10) for day in dates])
    notices = redoubt.json("check", folder)["notices"]
    kinds = [one["kind"] for one in notices if "swapped day and month" in one["text"]]
    assert kinds == ["date_reading"] * swapped


@pytest.mark.parametrize("heading", ["month", "date"])
def test_fiscal_months_cover_their_four_or_five_weeks(check, heading):
    ends = ["02-03", "03-02", "03-30", "05-04", "06-01", "06-29"]
    lines = [(f"2024-{end}", 70 * weeks) for end, weeks in zip(ends, [5, 4, 4] * 2)]
    assert check(heading, lines)[0] == pytest.approx(300)


@pytest.mark.parametrize(
    "heading, lines",
    [
        ("month", [(day, 280) for day in days(date(2024, 1, 1), 6, 28)]),
        ("month", daily(str, 45)),
        ("quarter", READABLE["month ends"][1]),
    ],
)
def test_different_days_of_one_month_or_quarter_are_not_merged(check, heading, lines):
    demand, warnings = check(heading, lines)
    assert demand == pytest.approx(300) and "not one to each" in warnings


@pytest.mark.parametrize(
    "heading, lines",
    [
        ("month", monthly(lambda y, m: f"{date(y, m, 1):%y-%b}")),
        ("month", [("23-Nov", 300), ("23-Dec", 310), ("24-Jan", 310)]),
        ("year", [("2021/22", 3650), ("2022/23", 3650)]),
        ("year", [("2009-10", 3650), ("2010-2011", 3650)]),
        ("year", [("FY21/22", 3650), ("FY22/23", 3650)]),
        ("year", [("FY22", 3650), ("FY23", 3650)]),
        ("date", daily("{:%y%m%d}".format)),
        ("date", daily("{:%d%m%y}".format)),
    ],
)
def test_short_years_are_read(check, heading, lines):
    assert check(heading, lines) == (pytest.approx(300), "")


@pytest.mark.parametrize(
    "heading, lines, cause",
    [
        ("date", monthly(lambda y, m: f"{date(y, m, 1):%y-%b}"), "several periods"),
        ("date", daily("{:%d.%m.}".format), "several periods"),
        ("month", monthly("P{1} {0}".format), "several periods"),
        ("month", [("31-Mar", 1), ("30-Apr", 1), ("31-May", 1)], "give their year"),
        ("date", [(f"{day:%y%m%d}", 1) for day in days(date(2020, 1, 1), 60)], "four digits"),
    ],
)
def test_unreadable_dates_of_several_periods_are_refused(redoubt, folder, heading, lines, cause):
    write(folder, heading, lines)
    assert cause in " ".join(redoubt("check", folder, code=2).stderr.split())


def test_unreadable_dates_within_a_period_are_added_up(check):
    demand, warnings = check("date", daily("{:%d-%b}".format, 30))
    assert demand == 300 and "added into one period" in warnings


@pytest.mark.parametrize(
    "first, count, per_week", [(1, 5, 5), (1, 12, 5), (1, 19, 5), (1, 33, 5), (3, 9, 5), (1, 13, 6)]
)
def test_working_days_count_with_their_weekends(check, first, count, per_week):
    working = [day for day in days(date(2024, 1, first), count) if day.weekday() < per_week]
    assert check("date", [(day, 70 / per_week) for day in working])[0] == pytest.approx(300)
