"""Writes the inputs that each fuzzer starts from into FOLDER/<reader>/."""

import gzip
import io
import sys
import zipfile
from pathlib import Path

import xlwt

NUMBERS = ["1,234.5", "1.234,5 €", "(2.5%)", "1 234e-3", "US$ 12,34,567", "−1’234", "$ -"]
BENCHMARKS = ["2 2\n10 5. 10 7.5\n3 1 2\n4 2 1\n", "2 1 capacity 5 capacity 7 3 1 2\x1a"]

# In the order of the files in table.cpp.
TABLES = [
    "Title\nsite,lat,lon,capacity,Failure probability (%),existing_size\nÅ,50,7,1e3,2,standard\n",
    'sep=;\r\nsize;area;capacity;site\r\n"a ""b""";1.200;2,5;\r\nbig;1;unlimited;A\r\n',
    "branch\tlat\tlon\tdemand\nA\t48\t10\t1,234.5\nTotal\t49\t9\t2\nC\t50\t8\t\n",
    "customer,sku,qty\nA,oil,1\nC,gas,$2\nA,oil,3\n",
    "product,transport_rate,shortage_cost\noil,0.1,5\n",
    "size,product,operating_cost,site\nstandard,oil,1,A\n",
    ",A,C,note\nA,1.5,-,x\nB,,2,y\n",
    'name = "x"\nperiod_days = 7\n[amortization]\nyears = 5\ninterest_rate = "3%"\n',
    "setting,value\nname,x\ntransport_rate,1\nfailure.max,2%\ncheck_plausibility,false\n",
    "site,size\nA,standard\nB,standard\n",
    "branch,product,primary,backup,share\nA,,A,B,50%\n",
    "site,branch,product,cost\nA,A,,x\nB,A,,2\nA,C,,999999\nB,C,,1\n",
    'encoding = "windows-1250"\n',
    "in thousands\nsite,lat,lon,supply,Fixed cost (kEUR per year)\nA,50,7,5,1\nB,54,10,5,\n",
    "|branch|month|demand|\n|---|---|---|\n|A|Jan|1|\n|A|Feb|2|\n|A|Q1 Summe|3|\n|A||3|\n",
    'branch\tnote\tdemand\nA\t"long\t1\nC\tbox\t2\nA\t12"\t3\n',
    "hazard,probability,sites,lat,lon,radius_km,duration_periods\nh,0.1,A|B,,,,2\nq,1%,,50,7,99,\n",
    "from,to,distance (miles)\nA,A,120\nA,C,-\nB,C,0\n",
    "within,share\n300,80%\n900,1\n",
    "source,lat,lon,product,cost\nPort,53,9,,0.5\nPlant,49,8,,\n",
    ",A,B\nPort,1,x\nPlant,,2\n",
    "site,lat,lon,existing_size,status,closing_cost\nA,50,7,standard,free,9\nB,54,10,,closed,\n",
    "size,capacity,min_throughput,failure_factor\nplain,9,1,\nstrong,9,,0.2\n",
    "branch,lat,lon,demand,shortage_cost,max_distance,fixed_primary\nA,48,10,1,7,900,B\n",
    'transport_rate = 1\nbackup = "optional"\ndistance_unit = "mi"\nmax_distance = 500\n',
]

PARTS = {
    "_rels/.rels": '<r><Relationship Id="a" Type="/officeDocument" Target="/x/w.xml"/></r>',
    "x/w.xml": '<w><sheet name="sites" r:id="a"/><sheet name="branches" r:id="b"/>'
    '<sheet name="settings" r:id="c"/><calcPr fullCalcOnLoad="1"/></w>',
    "x/_rels/w.xml.rels": "<r>"
    + "".join(
        f'<Relationship Id="{name}" Type="/{kind}" Target="{name}"/>'
        for name, kind in zip("abcde", ["worksheet"] * 3 + ["sharedStrings", "styles"])
    )
    + "</r>",
    "x/a": '<s><row r="2"><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c></row><row hidden="1">'
    '<c r="B3" s="1"><v>7</v></c><c s="2"><f>1</f><v>0.1</v></c></row><row><c r="B4" t="b">'
    '<v>1</v></c></row><mergeCell ref="C3:D4"/><col min="3" max="3" hidden="1"/></s>',
    "x/b": '<s><row><c t="inlineStr"><is><t>branch</t></is></c><c t="str"><v>demand</v></c></row>'
    "<row><c><v>1</v></c><c><v>2E0</v></c></row></s>",
    "x/c": '<s><row><c t="str"><v>circuity</v></c><c><v>2</v></c></row></s>',
    "x/d": "<s><si><r><t>s_x0069_te</t></r><rPh><t>x</t></rPh></si><si><t>pfail</t></si></s>",
    "x/e": '<s><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="9" formatCode="0\\%"/>'
    '<cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="9"/>'
    '<xf numFmtId="10"/></cellXfs></s>',
}


ORDERS = [
    "Shop ID;Shop name;City;State;Qty;Date\n1;A;St. Paul;MN;1,5;31/01/24\n2;A;Ulm;;-1;1.3.24\n",
    "branch,year,month,qty,lat,lon,country\nA,2023,Feb,1,40,74,US\nA,2024,Q1,2 (placeholder),,,\n",
    "town,sku,qty,order date\nKöln,a,1,2024-W05\nBonn,b,2,45365.5\nBonn,b,2,14 Mar 2024 10:00\n",
]
MAPPING = """date_order = "day-first"
[tables.demand]
file = "orders.csv"
columns = { branch = "city", product = "" }
scale = { demand = 2 }
skip_rows = [3]
[tables.sites]
fill = { capacity = "5 (placeholder)", status = "open" }
"""


def raw_data_seeds():
    """In the order of the files in raw_data.cpp."""
    book, old = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("a")
    rows = [["site", "lat", "lon", "demand", "capacity"], ["A", 50.5, 7, 1, xlwt.Formula("1+1")]]
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            sheet.write(r, c, cell)
    book.save(old)
    orders = [text.encode() for text in ORDERS]
    contents = [
        orders + [gzip.compress(orders[0], mtime=0)],
        [MAPPING.encode()],
        [b'city,region,use,lat,lon\nNeustadt,,"Kiel, DE",,\nUlm,,x,,\nA,B,,50,7\n'],
        [b"DE\t01\ta\t\t\t\t\t\t\t50\t7\t4\n"],
        [old.getvalue()],
        orders,
        [old.getvalue()],
    ]
    return [bytes([k]) + content for k, some in enumerate(contents) for content in some]


def main(folder):
    # The last of the tables above are second samples.
    files = [*range(11), 6, 7, 0, 3, 3, *range(11, 16), 0, 1, 2, 7]
    tables = [
        bytes([position + flags]) + text.encode(encoding)
        for position, text in zip(files, TABLES)
        for encoding, flags in [("utf-8", 0), ("utf-8", 32), ("utf-16", 32), ("cp1252", 32)]
    ]
    parts = "\f".join(f"{name}\n{xml}" for name, xml in PARTS.items())
    zipped = io.BytesIO()
    with zipfile.ZipFile(zipped, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, xml in PARTS.items():
            archive.writestr(name, xml)
    seeds = {
        "number": [text.encode() for text in NUMBERS],
        "table": tables,
        "workbook": [parts.encode(), zipped.getvalue()],
        "raw_data": raw_data_seeds(),
        "benchmark": [text.encode() for text in BENCHMARKS],
    }
    for reader, inputs in seeds.items():
        (folder / reader).mkdir(parents=True, exist_ok=True)
        for number, content in enumerate(inputs):
            (folder / reader / f"seed-{number}").write_bytes(content)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
