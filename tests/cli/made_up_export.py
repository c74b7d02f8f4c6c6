"""A company's order export, as its software would write it. scenarios/exports has a short one."""

import datetime
import random

TOWNS = """New York,NY,9;Los Angeles,CA,7;Chicago,IL,6;Houston,TX,5;Phoenix,AZ,3;Philadelphia,PA,3
San Diego,CA,2;Dallas,TX,4;Seattle,WA,3;Denver,CO,3;Boston,MA,3;Miami,FL,3;Atlanta,GA,4
Saint Louis,MO,2;St. Paul,MN,2;Portland,OR,2;Portland,ME,1;Springfield,IL,1;Springfield,MO,1
Columbus,OH,2;Columbus,GA,1;Charlotte,NC,2;Nashville,TN,2;Salt Lake City,UT,1;Ft. Worth,TX,1
Kansas City,MO,2;Albuquerque,NM,1;San José,CA,2;Detroit,MI,2;Memphis,TN,1"""
FIRST, LAST = datetime.date(2021, 1, 1), datetime.date(2024, 12, 31)
HEADER = "Order No;Order date;Customer ID;Ship-to city;Ship-to state;Qty;Net value"
WAREHOUSES = "Warehouse;City;State\nEast DC;Harrisburg;Pennsylvania\nWest DC;Reno;Nevada\n"


def order_lines(count):
    """Each as its day, customer, town, state and quantity. November and December are busiest."""
    dice = random.Random(14)
    towns = [entry.split(",") for entry in TOWNS.replace("\n", ";").split(";")]
    days = [FIRST + datetime.timedelta(k) for k in range((LAST - FIRST).days + 1)]
    drawn = dice.choices(days, [2 if day.month >= 11 else 1 for day in days], k=count - 2)
    for day in sorted([FIRST, LAST, *drawn]):
        [k] = dice.choices(range(len(towns)), [int(town[2]) for town in towns])
        quantity = -dice.randint(1, 9) if dice.random() < 0.05 else dice.randint(40, 160) / 2
        yield day, f"C{1001 + k}", *towns[k][:2], quantity


def as_text(lines):
    rows = [HEADER]
    for number, (day, customer, town, state, quantity) in enumerate(lines):
        figures = f"{quantity:g};{quantity * 12.4:.2f}".replace(".", ",")
        rows.append(f"{70001 + number};{day:%d/%m/%Y};{customer};{town};{state};{figures}")
    return "\n".join(rows) + "\n"
