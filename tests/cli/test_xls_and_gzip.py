"""Old workbooks, and what may follow a gzip member."""

import datetime
import gzip
import random
import shutil
import struct
import subprocess
from pathlib import Path

import pytest
import xlwt
from xlwt.CompoundDoc import XlsDoc

CASES = Path(__file__).parent / "cases"


@pytest.fixture
def folder(tmp_path):
    """A scenario that lacks only its demand."""
    (tmp_path / "sites.csv").write_text("site,lat,lon,failure_probability\nA,50,7,0\nB,51,8,0\n")
    (tmp_path / "branches.csv").write_text("branch,lat,lon\nX,50.5,7.5\nY,50.6,7.6\n")
    (tmp_path / "scenario.toml").write_text("period_days = 30\ntransport_rate = 0.01\n")
    return tmp_path


@pytest.fixture
def total(redoubt, folder):
    return lambda: redoubt.json("check", folder)["total_demand"]


@pytest.fixture
def refusal(redoubt, folder):
    return lambda: redoubt("check", folder, code=2).stderr


def demand_sheet(*rows, formats=()):
    book = xlwt.Workbook()
    sheet = book.add_sheet("demand")
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            code = dict(formats).get(c, "General") if r else "General"
            sheet.write(r, c, cell, xlwt.easyxf(num_format_str=code))
    return book, sheet


def record(kind, layout="", *fields, tail=b""):
    body = struct.pack("<" + layout, *fields) + tail
    return struct.pack("<HH", kind, len(body)) + body


def substream(kind, *records, version=0x600):
    return record(0x809, "HH", version, kind) + b"".join(records) + record(0x0A)


def label(row, column, text):
    return record(0x204, "4HB", row, column, 0, len(text), 0, tail=text.encode("latin-1"))


def number(row, column, value):
    return record(0x203, "3Hd", row, column, 0, value)


def formula(row, column, saved, flags=0):
    """`saved` is a number, or the kind and the code of any other value."""
    value = struct.pack("<3HH", *saved, 0, 0xFFFF) if isinstance(saved, tuple) else None
    tail = (value or struct.pack("<d", saved)) + struct.pack("<HIH", flags, 0, 0)
    return record(0x06, "3H", row, column, 0, tail=tail)


HEAD = label(0, 0, "branch") + label(0, 1, "demand") + label(1, 0, "X")


def write_records(folder, *cells, shared=b"", version=0x600):
    """A sheet of these records, as [MS-XLS] lays them out, and a chart sheet before it."""
    name = b"\x01\0" if version == 0x600 else b"\x01"
    chart = substream(0x20, number(0, 0, 999), version=version)

    def start(size):
        sheets = record(0x85, "IBB", size, 0, 2, tail=name + b"c")
        sheets += record(0x85, "IBB", size + len(chart), 0, 0, tail=name + b"s")
        return substream(5, shared, sheets, version=version)

    stream = start(len(start(0))) + chart + substream(0x10, *cells, version=version)
    XlsDoc().save(str(folder / "demand.xls"), stream)


@pytest.mark.parametrize(
    "case, demand",
    [("xls-1904-formula-date", 75), ("xls-unit-format", 100), ("xls-with-chart", 150)],
)
def test_sound_workbooks_are_read(folder, total, case, demand):
    shutil.copy(CASES / f"{case}.xls", folder / "demand.xls")
    assert total() == demand


def test_a_stored_error_is_refused(folder, refusal):
    shutil.copy(CASES / "xls-error-is-one.xls", folder / "demand.xls")
    assert 'row 3, column demand: "#N/A" is a spreadsheet error' in refusal()


@pytest.mark.parametrize(
    "cell, message",
    [
        (record(0x205, "3HBB", 1, 1, 0, 0x07, 1), '"#DIV/0!" is a spreadsheet error'),
        (record(0x205, "3HBB", 1, 1, 0, 0x00, 1), '"#NULL!" is a spreadsheet error'),
        (record(0x205, "3HBB", 1, 1, 0, 1, 0), '"TRUE" is not a number'),
        (record(0x205, "3HBB", 1, 1, 0, 0, 0), '"FALSE" is not a number'),
        (formula(1, 1, (2, 0x17)), '"#REF!" is a spreadsheet error'),
        (formula(1, 1, (1, 1)), '"TRUE" is not a number'),
        (number(1, 1, float("nan")), '"#NUM!" is a spreadsheet error'),
        (formula(1, 1, 0, flags=3), '"=" is a formula without a saved value'),
        (formula(1, 1, (3, 0)), '"=" is a formula without a saved value'),
        (formula(1, 1, (0, 0)), '"=" is a formula without a saved value'),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_number_is_no_quantity(folder, refusal, cell, message):
    write_records(folder, HEAD, cell)
    assert f"row 2, column demand: {message}" in refusal()


def test_formulas_of_a_calculated_sheet_may_give_texts_blanks_and_zeros(folder, total):
    name = formula(2, 0, (0, 0)) + record(0x4BC, "8x") + record(0x207, "HB", 1, 0, tail=b"Y")
    blank_row = formula(3, 0, (3, 0)) + formula(3, 1, (3, 0))
    write_records(folder, HEAD, formula(1, 1, 0, flags=3), name, formula(2, 1, 7.5), blank_row)
    assert total() == 7.5


@pytest.mark.parametrize("kind", [0x206, 0x406])
def test_formulas_are_read_under_their_older_record_numbers(folder, total, kind):
    write_records(folder, HEAD, struct.pack("<H", kind) + formula(1, 1, 7.5)[2:])
    assert total() == 7.5


def test_packed_numbers_are_read_in_any_order_of_rows(folder, total):
    returned, hundredths = (-3 << 2 | 2), (1234 << 2 | 3)
    one_and_a_half = struct.unpack("<2i", struct.pack("<d", 1.5))[1]
    write_records(
        folder,
        record(0xBD, "HHHiHiH", 3, 1, 0, hundredths, 0, 99 << 2 | 2, 2),
        record(0x27E, "3Hi", 2, 1, 0, returned),
        record(0x27E, "3Hi", 1, 1, 0, one_and_a_half),
        HEAD + label(2, 0, "X") + label(3, 0, "X"),
    )
    assert total() == pytest.approx(12.34 - 3 + 1.5)


def test_the_values_of_a_chart_within_the_sheet_are_not_its_cells(folder, total):
    chart = substream(0x20, number(1, 1, 999), label(2, 0, "series"))
    write_records(folder, HEAD, number(1, 1, 5), chart, label(2, 0, "Y"), number(2, 1, 6))
    assert total() == 11


def test_a_shared_text_may_go_on_in_another_record_and_another_width(folder, total):
    (folder / "branches.csv").write_text("branch,lat,lon\nX,50,7\nNowa Łódź,51,8\n")
    with_runs_and_guide = struct.pack("<HBHI", 2, 12, 1, 3) + b"ab" + bytes(5)
    shared = record(0xFC, "II", 2, 2, tail=with_runs_and_guide)
    shared += record(0x3C, "2xHB", 9, 0, tail=b"Nowa ")
    shared += record(0x3C, "B", 1, tail="Łódź".encode("utf-16-le"))
    cells = number(1, 1, 1), record(0xFD, "3HI", 2, 0, 0, 1), number(2, 1, 2)
    write_records(folder, HEAD, *cells, shared=shared)
    assert total() == 3


def test_excel_95_is_read_in_its_code_page(folder, total):
    (folder / "branches.csv").write_text("branch,lat,lon\nЖуков,51,8\n")
    texts = (0, 0, "branch"), (0, 1, "demand"), (1, 0, "Жуков")
    cells = [record(0x204, "4H", r, c, 0, len(t), tail=t.encode("cp1251")) for r, c, t in texts]
    write_records(folder, *cells, number(1, 1, 4), shared=record(0x42, "H", 1251), version=0x500)
    assert total() == 4


@pytest.mark.parametrize("note", ["n" * 20_000, "ж" * 32_000], ids=["narrow", "wide"])
def test_a_long_text_does_no_harm(folder, total, note):
    book, _ = demand_sheet(["note", "branch", "demand"], [note, "X", 1], [note[1:], "Y", 2])
    book.save(folder / "demand.xls")
    assert total() == 3


@pytest.mark.parametrize(
    "code",
    [
        '0 "miles"',
        '0 "kg/month"',
        "[$RM-4409]#,##0.00;[Red]\\-[$RM-4409]#,##0.00",
        "0\\ \\d\\a\\y\\s",
        'General" days"',
    ],
)
def test_a_unit_in_a_format_makes_no_date(redoubt, folder, code):
    book, _ = demand_sheet(["branch", "demand"], ["X", 100], formats={1: code})
    book.save(folder / "demand.xls")
    checked = redoubt.json("check", folder)
    assert checked["total_demand"] == 100
    assert not any("formatted" in warning for warning in checked["warnings"])


@pytest.mark.parametrize("code, message", [("d-mmm", "as a date"), ("0%", "is a percentage")])
def test_a_date_or_a_percentage_is_no_quantity(folder, refusal, code, message):
    book, _ = demand_sheet(["branch", "demand"], ["X", 100], formats={1: code})
    book.save(folder / "demand.xls")
    assert message in refusal()


@pytest.mark.parametrize("code", ["M/D/YY", "yyyy-mm-dd hh:mm:ss.000"])
def test_dates_may_count_from_1904(redoubt, folder, code):
    first = (datetime.date(2023, 1, 2) - datetime.date(1904, 1, 1)).days
    lines = [["X", first + day + 0.5, 1] for day in range(60)]
    book, _ = demand_sheet(["branch", "date", "demand"], *lines, formats={1: code})
    book.dates_1904 = True
    book.save(folder / "demand.xls")
    assert redoubt.json("check", folder)["demand_history"]["starts"] == ["2023-01-02", "2023-02-01"]


def test_merged_and_hidden_cells_and_padded_ids_are_read_as_in_xlsx(redoubt, folder):
    (folder / "branches.csv").write_text("branch,lat,lon\n007,51,8\n")
    book, sheet = demand_sheet(["branch", "demand"])
    sheet.write_merge(1, 2, 0, 0, 7, xlwt.easyxf(num_format_str="000"))
    sheet.write(1, 1, 10)
    sheet.write(2, 1, 20)
    sheet.row(2).hidden = sheet.col(1).hidden = True
    book.save(folder / "demand.xls")
    checked = redoubt.json("check", folder)
    assert checked["total_demand"] == 30
    told = " ".join(checked["warnings"])
    assert "hidden or filtered rows" in told and '"demand" is hidden' in told


@pytest.mark.parametrize(
    "cells, shared",
    [
        (number(1, 1, 5), record(0x2F, "H", 1)),  # a password
        (record(0xFD, "3HI", 1, 1, 0, 0), b""),  # a shared text that is missing
        (record(0x203, "3H", 1, 1, 0), b""),  # a number without its value
        (number(1, 256, 5), b""),
        (number(1, 1, 5) + record(0x809, "HH", 0x600, 0x20), b""),  # no end
    ],
    ids=range(5),
)
def test_a_damaged_workbook_is_refused(folder, refusal, cells, shared):
    write_records(folder, HEAD, cells, shared=shared)
    assert "is a damaged old .xls file or has a password" in refusal()


def test_random_damage_never_crashes(redoubt, folder):
    whole, draw, codes = (CASES / "xls-with-chart.xls").read_bytes(), random.Random(1), set()
    for _ in range(40):
        content = bytearray(whole)
        for _ in range(12):
            content[draw.randrange(8, len(content))] = draw.choice([0, 255, draw.randrange(256)])
        (folder / "demand.xls").write_bytes(content)
        codes.add(subprocess.run([redoubt.path, "check", folder], capture_output=True).returncode)
    assert codes == {0, 2}


FIRST, SECOND = gzip.compress(b"branch,demand\nX,100\n"), gzip.compress(b"Y,50\n")


@pytest.mark.parametrize(
    "rest, demand",
    [
        (SECOND, 150),
        (bytes(512) + SECOND + bytes(3), 150),
        (bytes(200_000) + gzip.compress(b"") + SECOND, 150),
        (bytes(512), 100),
        (b"\r\n", 100),
    ],
    ids=range(5),
)
def test_every_gzip_member_is_read(folder, total, rest, demand):
    (folder / "demand.csv.gz").write_bytes(FIRST + rest)
    assert total() == demand


@pytest.mark.parametrize(
    "rest, message",
    [
        (b"Y,50\n", f"not gzip data after its first {len(FIRST)} bytes"),
        (bytes(100_000) + b"Y,50\n", "not gzip data"),
        (SECOND + b"Y", "not gzip data"),
        (SECOND[:1], "damaged or incomplete"),
        (SECOND[:-1], "damaged or incomplete"),
    ],
    ids=range(5),
)
def test_anything_else_after_a_gzip_member_is_refused(folder, refusal, rest, message):
    (folder / "demand.csv.gz").write_bytes(FIRST + rest)
    assert message in refusal()
