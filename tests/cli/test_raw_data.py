"""From a company's own files to a report."""

import collections
import datetime
import gzip
import math
import struct

import h5py
import made_up_export
import openpyxl
import pytest
import xlwt

LINES = list(made_up_export.order_lines(4000))
SITES = "site,lat,lon,capacity,failure_probability\nA,50,7,{0},0.1\nB,51,8,{0},0.2\n"


def write(folder, **files):
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / (name + (".toml" if name == "scenario" else ".csv"))).write_text(text)
    return folder


@pytest.fixture(scope="module")
def study(redoubt, tmp_path_factory):
    folder = tmp_path_factory.mktemp("company")
    write(folder, orders=made_up_export.as_text(LINES), warehouses=made_up_export.WAREHOUSES)
    files = "orders.csv", "warehouses.csv"
    proposal = redoubt.json("init", "study", "--data", *files, "--candidates", 5, cwd=folder)
    return folder / "study", proposal


def test_an_export_of_four_years_goes_to_a_report_in_two_commands(redoubt, study, tmp_path):
    folder, proposal = study
    assert proposal["problems"] == []
    assert proposal["columns"]["demand"] == {
        "branch": "Customer ID",
        "city": "Ship-to city",
        "region": "Ship-to state",
        "date": "Order date",
        "demand": "Qty",
    }
    done = redoubt("run", folder, "-o", tmp_path, "--trials", 1000, "--effort", 0.05)
    assert done.stdout.startswith("These are placeholders")
    assert "sum times 30/1461" in " ".join(done.stdout.split())
    assert "These are placeholders" in (tmp_path / "report.html").read_text()
    with h5py.File(tmp_path / "results.h5") as results:
        branches = results["scenario/branches"]
        demand = dict(zip(branches["name"].asstr(), branches["demand"]))
    sums = collections.Counter()
    for _, customer, _, _, quantity in LINES:
        sums[customer] += quantity * 30 / 1461
    assert demand == pytest.approx(sums, rel=1e-12)


def test_every_result_says_at_its_top_that_it_rests_on_placeholders(redoubt, study, tmp_path):
    folder, design, file = study[0], tmp_path / "d", tmp_path / "r.h5"
    few = "--trials", 100
    for command in [
        ("check", folder),
        ("optimize", folder, "-o", design),
        ("evaluate", folder, design),
        ("validate", folder, design, *few),
        ("stress", folder, design),
        ("compare", folder, design, design, *few),
        ("simulate", folder, design, "--replay", 1),
        ("simulate", folder, design, *few, "-o", file),
        ("merge", file, "-o", tmp_path / "all.h5"),
    ]:
        done = redoubt(*command)
        assert done.stdout.startswith("These are placeholders"), command
        assert (done.stdout + done.stderr).count("These are placeholders") == 1, command
        assert next(iter(redoubt.json(*command))) == "notice", command
    assert redoubt("report", file, "-o", tmp_path / "r.html").stdout.startswith("Placeholders: ")
    page = (tmp_path / "r.html").read_text()
    assert page.index("These are placeholders") < page.index('id="tiles"')
    redoubt("export", file, "-o", tmp_path / "r.xlsx")
    assert openpyxl.load_workbook(tmp_path / "r.xlsx").worksheets[0]["A2"].value == "Placeholders"


def test_check_shows_the_places_and_the_periods(redoubt, study):
    checked = redoubt.json("check", study[0])
    assert (checked["sites"], checked["branches"]) == (7, 30)
    assert checked["locations"]["C1016"] == pytest.approx([45.5, -122.7], abs=0.1)
    assert checked["locations"]["C1017"] == pytest.approx([43.7, -70.3], abs=0.1)
    assert checked["locations"]["West DC"] == pytest.approx([39.5, -119.8], abs=0.1)
    cells = collections.Counter()
    for day, customer, _, _, quantity in LINES:
        cells[(day - made_up_export.FIRST).days // 30, customer] += quantity
    totals = [sum(max(0, q) for (p, _), q in cells.items() if p == k) for k in range(48)]
    history = checked["demand_history"]
    assert (history["days"], history["periods"]) == (1461, 48)
    assert history["totals"] == pytest.approx(totals)
    assert history["peak"] == pytest.approx(max(totals))
    assert abs(history["trend"]) < 0.05 < history["variation"]


def test_a_placeholder_is_named_until_it_is_replaced(redoubt, tmp_path):
    folder = write(
        tmp_path / "s",
        sites=SITES.format("90 (placeholder)"),
        branches="branch,lat,lon,demand\nX,50,8,5\n",
        scenario='transport_rate = "0.125 (placeholder)"\n',
    )
    checked = redoubt.json("check", folder)
    assert (checked["placeholders"], checked["total_capacity"]) == (
        ["transport_rate", "capacity"],
        180,
    )
    assert "placeholders" in redoubt("init", tmp_path / "copy", "--from", folder, code=2).stderr
    write(folder, sites=SITES.format(90), scenario="transport_rate = 0.1\n")
    assert "placeholders" not in redoubt("check", folder).stdout


def test_unknown_places_are_listed_in_a_table_to_fill_in(redoubt, tmp_path):
    towns = "City,Units\nKöln,50\nMuenchen,30\nHamburgg,15\nNeustadt,5\nDresden,0\n"
    write(tmp_path, towns=towns)
    proposal = redoubt.json("init", "s", "--data", "towns.csv", "--candidates", 3, cwd=tmp_path)
    assert '"Hamburgg", with 15% of the demand, is not known; there is Hamburg' in str(
        proposal["problems"][0]
    )
    table = tmp_path / "s/places.csv"
    text = table.read_text().replace("Hamburgg,,,", "Hamburgg,,,Hamburg")
    table.write_text(text.replace("Neustadt,,,", "Neustadt,,,x"))
    checked = redoubt.json("check", tmp_path / "s")
    assert checked["total_demand"] == 95
    assert "1 branch with 5% of the demand is left out" in str(checked["assumptions"])
    assert (tmp_path / "towns.csv").read_text() == towns


def test_tables_are_told_apart_by_the_values_that_they_share(redoubt, tmp_path):
    book = openpyxl.Workbook()
    sheets = {
        "Sheet": [
            ["Network 2025"],
            [],
            ["ref", "Y", "X", "supply"],
            ["P1", 50, 7, 70],
            ["P2", 52, 9, 70],
        ],
        "Sheet2": [
            ["ref", "Y", "X", "Cases"],
            ["K1", 51, 7, 10],
            ["K2", 51, 9, 20],
            ["K3", 50, 8, 30],
        ],
        "Sheet3": [["b", "a", "Freight"]]
        + [[f"K{k}", f"P{p}", k + p] for k in (1, 2, 3) for p in (1, 2)],
    }
    for name, rows in sheets.items():
        sheet = book[name] if name in book else book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "data.xlsx")
    proposal = redoubt.json("init", "s", "--data", "data.xlsx", cwd=tmp_path)
    assert proposal["columns"]["lanes"] == {"site": "a", "branch": "b", "cost": "Freight"}
    checked = redoubt.json("check", tmp_path / "s")
    assert [checked[key] for key in ("total_capacity", "total_demand", "listed_lanes")] == [
        140,
        60,
        6,
    ]


def test_files_without_a_demand_leave_nothing_behind(redoubt, tmp_path):
    write(tmp_path, notes="a,b\nx,y\n")
    done = redoubt("init", "s", "--data", "notes.csv", code=2, cwd=tmp_path)
    assert "none of the files shows a demand" in done.stderr
    assert not (tmp_path / "s").exists()
    assert "needs --data" in redoubt("init", tmp_path / "s", "--candidates", 3, code=2).stderr


@pytest.fixture
def plain(tmp_path):
    settings = "transport_rate = 0.01\nperiod_days = 1\nshortage_cost = 9\n"
    return write(
        tmp_path / "s",
        sites=SITES.format(100),
        scenario=settings,
        branches="branch,lat,lon\nKöln,50,8\n",
    )


def write_xls(path, rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Tabelle1")
    dated = xlwt.easyxf(num_format_str="dd/mm/yyyy")
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            sheet.write(r, c, cell, *[dated] * isinstance(cell, datetime.date))
    book.save(str(path))


def test_every_kind_of_file_gives_the_same_dates(redoubt, plain):
    rows = [
        ["branch", "date", "demand"],
        ["Köln", datetime.date(2024, 2, 28), 2.5],
        ["Köln", datetime.date(2024, 3, 2), 8],
    ]

    def write_xlsx(path, epoch):
        book = openpyxl.Workbook()
        book.epoch = epoch
        for row in rows:
            book.active.append(row)
        book.save(path)

    text = "".join(";".join(map(str, row)) + "\r\n" for row in rows)
    for ending, writer in [
        ("xls", lambda path: write_xls(path, rows)),
        ("xls", lambda path: path.write_text(text)),
        ("xlsx", lambda path: write_xlsx(path, datetime.datetime(1899, 12, 30))),
        ("xlsx", lambda path: write_xlsx(path, datetime.datetime(1904, 1, 1))),
        ("csv.gz", lambda path: path.write_bytes(gzip.compress(text.encode("utf-16")))),
    ]:
        writer(plain / f"demand.{ending}")
        history = redoubt.json("check", plain)["demand_history"]
        assert (history["starts"][0], history["totals"]) == ("2024-02-28", [2.5, 0, 0, 8]), ending
        (plain / f"demand.{ending}").unlink()


def test_a_formula_in_an_xls_is_not_taken_for_a_blank(redoubt, plain):
    write(plain, demand="branch,demand\nKöln,1\n")
    (plain / "sites.csv").unlink()
    write_xls(
        plain / "sites.xls", [["site", "lat", "lon", "capacity"], ["A", 50, 7, xlwt.Formula("2*3")]]
    )
    assert 'row 2, column capacity: "=" is a formula' in redoubt("check", plain, code=2).stderr
    # A spreadsheet saves the value too.
    unsaved, content = b"\x03\0\0\0\0\0\xff\xff", (plain / "sites.xls").read_bytes()
    (plain / "sites.xls").write_bytes(content.replace(unsaved, struct.pack("<d", 6)))
    assert redoubt.json("check", plain)["total_capacity"] == 6
    (plain / "sites.xls").write_bytes(content.replace(b"\x07\0\0General", b"\xff\xff\0General"))
    assert "damaged" in redoubt("check", plain, code=2).stderr


def test_a_gzip_file_that_is_cut_or_packed_too_tightly_is_refused(redoubt, plain):
    file = plain / "demand.csv.gz"
    file.write_bytes(gzip.compress(b"branch,demand\n" + b"K\xc3\xb6ln,1\n" * 99)[:-9])
    assert "damaged or incomplete" in redoubt("check", plain, code=2).stderr
    file.write_bytes(gzip.compress(b"\n" * 2**24) * 600)  # 10 GB
    assert "more than 200 times its size" in redoubt("check", plain, code=2).stderr


@pytest.fixture
def seasonal(plain, tmp_path):
    """Three days, on which the two products peak apart."""
    days = [(20, 10), (110, 30), (0, 40)]
    lines = [
        f"Köln,{p},2025-03-0{k + 1},{q}\n" for k, day in enumerate(days) for p, q in zip("ab", day)
    ]
    write(plain, demand="branch,product,date,demand\n" + "".join(lines))
    write(plain, lanes="site,branch,product,cost\nA,Köln,a,1\nA,Köln,b,2\nB,Köln,,3\n")
    design = write(
        tmp_path / "d",
        warehouses="site,size\nA,standard\nB,standard\n",
        assignments="branch,primary,backup\nKöln,A,B\n",
    )
    return plain, design, days


@pytest.mark.parametrize("policy", ["backup", "reroute", "paper"])
def test_the_history_averages_its_periods_as_scenarios_of_their_own(redoubt, seasonal, policy):
    folder, design, days = seasonal
    options = "--policy", policy, "--trials", 20000
    drawn = redoubt.json("simulate", folder, design, "--demand-history", *options)
    assert "exact" not in drawn
    exact = []
    for a, b in days:
        write(folder, demand=f"branch,product,demand\nKöln,a,{a}\nKöln,b,{b}\n")
        exact.append(redoubt.json("simulate", folder, design, *options)["exact"])
    assert (
        abs(drawn["cost"]["mean"] - sum(one["cost"]["mean"] for one in exact) / 3)
        < 4 * drawn["cost"]["std_error"]
    )
    served = sum(one["fill_rate"] * sum(day) for one, day in zip(exact, days)) / sum(map(sum, days))
    assert math.isclose(drawn["fill_rate"], served, abs_tol=0.004)


def test_the_history_is_keyed_and_sharded_like_other_draws(redoubt, seasonal, tmp_path):
    folder, design, _ = seasonal
    command = "simulate", folder, design, "--trials", 70000, "--periods", 2
    whole = redoubt.json(*command, "--demand-history", "--threads", 1)
    shards = [tmp_path / f"{k}.h5" for k in (1, 2)]
    for k, file in enumerate(shards):
        redoubt(*command, "--demand-history", "--shard", f"{k + 1}/2", "-o", file)
    merged = redoubt.json("merge", *shards, "-o", tmp_path / "all.h5")
    assert (merged["cost"]["mean"], merged["demand_history"]) == (whole["cost"]["mean"], True)
    replayed = redoubt.json(*command, "--demand-history", "--replay", 5)
    assert {period["demand"] for period in replayed["periods"]} <= {30, 140, 40}
    # The same sums in another order of days are another run.
    text = (folder / "demand.csv").read_text()
    write(folder, demand=text.replace("-01,", "-x,").replace("-03,", "-01,").replace("-x,", "-03,"))
    for option in ["--demand-history"], []:
        redoubt(*command, *option, "--shard", "2/2", "-o", shards[1])
        assert "demand history" in redoubt("merge", *shards, "-o", tmp_path / "x.h5", code=2).stderr


def test_the_history_is_refused_where_there_is_none(redoubt, seasonal):
    folder, design, _ = seasonal
    command = "compare", folder, design, design, "--demand-history", "--trials", 100
    assert redoubt.json(*command)["demand_history"]
    assert "own variation" in redoubt(*command, "--demand-cv", 0.1, code=2).stderr
    write(folder, demand="branch,product,demand\nKöln,a,1\nKöln,b,1\n")
    assert "needs dated lines" in redoubt(*command, code=2).stderr


def test_run_warns_where_the_busiest_period_would_not_fit(redoubt, seasonal, tmp_path):
    command = "run", seasonal[0], "-o", tmp_path / "out", "--trials", 1000
    assert "busiest period would not fit" in redoubt(*command).stderr
    assert "From 2025-03-02, it asks 140" in (tmp_path / "out/report.html").read_text()
    write(seasonal[0], sites=SITES.format(140))
    assert "busiest" not in redoubt(*command).stderr
