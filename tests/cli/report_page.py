"""What the tests of the page read from it."""

import pytest

# Text of a chart or the map that lies outside its figure or on other text, and tables that scroll.
LAYOUT_FAULTS = """
const faults = [];
for (const figure of document.querySelectorAll("figure")) {
  const frame = figure.getBoundingClientRect();
  const boxes = [...figure.querySelectorAll("svg text")].map(t => [t, t.getBoundingClientRect()]);
  boxes.forEach(([text, a], k) => {
    if (a.left < frame.left - 8 || a.right > frame.right + 8) faults.push(text.textContent);
    for (const [other, b] of boxes.slice(0, k))
      if (a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 3 &&
          b.top < a.bottom - 3) faults.push(`${text.textContent} on ${other.textContent}`);
  });
}
for (const part of [document.documentElement, ...document.querySelectorAll(".scroller")])
  if (part.scrollWidth > part.clientWidth + 1) faults.push(part.ariaLabel ?? "the page");
const shown = document.querySelector("main").outerHTML;
return faults.concat(shown.match(/NaN|undefined|null|Infinity/g) ?? []);
"""


def report_on(redoubt, *results):
    redoubt("report", *results, "-o", results[0].with_suffix(".html"))
    return results[0].with_suffix(".html")


def number(text):
    scale = 0.01 if text.endswith("%") else 1
    return scale * float(text.rstrip("%").replace(",", "").replace("−", "-"))


def column(rows, key):
    return [number(row[key]) for row in rows]


def to_the_unit(values):
    return pytest.approx(list(values), abs=0.501)


def warehouse_names(file):
    return file["scenario/sites/name"].asstr()[:][file["design/warehouses/site"][:]]


def branches_drawn(page, state):
    return page.find(f"#map .branches [data-state={state}]").get_attribute("d").count("M")


def findings_on(page, part="findings"):
    return dict(zip(page.texts(f"#{part} dt"), page.texts(f"#{part} dd")))
