// Tables that can be sorted, searched and lengthened.

import { rowsOf } from "./data.js";
import { captionOf, element, fill } from "./dom.js";
import { alignedPercent, amount, amountsLike, hundredths, rounded } from "./format.js";

/** @import { Cell, Column, Row, Table } from "./data.js" */

/**
 * @typedef {object} TableOptions
 * @property {string} title
 * @property {string} [note]
 * @property {(string | false)[]} keys The columns to show. The first names the row.
 * @property {readonly Row[]} [rows] In place of all the table's rows.
 * @property {number} [limit] How many rows to show at first.
 * @property {boolean} [search] Whether to offer a search box.
 * @property {boolean} [fixedOrder] Whether the order has a meaning, so that it cannot be sorted.
 */

const rowsPerClick = 200;
const collator = new Intl.Collator("en", { numeric: true });

/** @param {string} text Loses its accents and capitals, for a search. */
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * @param {Table} table
 * @param {string} key
 * @returns {(row: Row) => string} The text of a row's cell in that column.
 */
function formatOf(table, key) {
  const { unit, cells } = table[key];
  const aligned = amountsLike(cells);
  const byRow = Object.keys(table).filter((other) => table[other].unit === "by row");
  return (row) => {
    const cell = row[key];
    if (typeof cell !== "number") return cell || "–";
    if ((unit === "by row" ? row.unit : unit) === "share of 1") return alignedPercent(cell);
    if (unit === "days" || unit === "years") return rounded(cell);
    if (unit === "by row") return amountsLike(byRow.map((other) => row[other]))(cell);
    return unit === "number" && !cells.every(Number.isInteger) ? hundredths(cell) : aligned(cell);
  };
}

/**
 * @param {string} unit
 * @returns {string} The unit as it stands below a heading, or "" if it needs no mention.
 */
function shownUnit(unit) {
  if (["km", "miles", "days", "years"].includes(unit)) return unit;
  return unit.includes(" per ") ? unit.replace("money ", "") : "";
}

/**
 * @param {Cell} a
 * @param {Cell} b
 * @returns {number} Blanks come first, and "unlimited" after all numbers.
 */
function compareCells(a, b) {
  if (typeof a === "number" && typeof b === "number") return a - b;
  return collator.compare(String(a ?? ""), String(b ?? ""));
}

/**
 * @param {Table} table
 * @param {string[]} keys
 * @returns {(row: Row) => HTMLElement}
 */
function rowMaker(table, keys) {
  const formats = keys.map((key) => formatOf(table, key));
  return (row) => {
    const cells = keys.map((key, k) => {
      const text = formats[k](row);
      const attributes = { "data-key": key, class: table[key].unit === "text" ? "text" : "number" };
      const label = [table[key].heading, shownUnit(table[key].unit)].filter(Boolean).join("\n");
      if (k > 0)
        return element("td", { ...attributes, "data-label": text === "–" ? "" : label }, text);
      const own = row.unit ?? table[key].unit;
      const unit = shownUnit(own) && element("small", {}, shownUnit(own));
      return element("th", { ...attributes, scope: "row" }, text, unit);
    });
    return element("tr", {}, ...cells);
  };
}

/**
 * @param {Column} column
 * @param {((direction: number) => void) | null} sort
 */
function headingOf({ heading, unit }, sort) {
  const label = [heading, element("small", {}, shownUnit(unit))];
  const cell = element("th", { scope: "col", class: unit === "text" ? "text" : "number" });
  if (!sort) return fill(cell, ...label);
  const button = element("button", { type: "button" }, ...label);
  button.addEventListener("click", () => {
    const before = cell.getAttribute("aria-sort");
    const ascending = before ? before === "descending" : unit === "text";
    for (const other of cell.parentElement?.children ?? []) other.removeAttribute("aria-sort");
    cell.setAttribute("aria-sort", ascending ? "ascending" : "descending");
    sort(ascending ? 1 : -1);
  });
  return fill(cell, button);
}

/**
 * @param {HTMLElement} target Emptied if there are no rows.
 * @param {Table} table
 * @param {TableOptions} options
 */
export function showTable(target, table, options) {
  const { title, note, search = false, fixedOrder = false } = options;
  const keys = options.keys.filter((key) => key !== false);
  const rows = [...(options.rows ?? rowsOf(table))];
  if (rows.length === 0) return void fill(target);
  let limit = options.limit ?? (fixedOrder || innerWidth > 640 ? 12 : 5);
  if (rows.length <= limit + 3) limit = rows.length;

  const makeRow = rowMaker(table, keys);
  const body = element("tbody", {});
  const count = element("span", { "aria-live": "polite" });
  const more = element("button", { type: "button" }, "Show more");
  const query = element("input", { type: "search", placeholder: "Search", "aria-label": "Search" });
  const refresh = () => {
    const sought = folded(query.value.trim());
    const matches = (/** @type {Row} */ row) =>
      keys.some((key) => typeof row[key] === "string" && folded(row[key]).includes(sought));
    const found = sought ? rows.filter(matches) : rows;
    fill(body, ...found.slice(0, limit).map(makeRow));
    more.hidden = found.length <= limit;
    count.textContent = more.hidden ? "" : `The first ${limit} of ${amount(found.length)} rows.`;
    if (found.length === 0) count.textContent = "No name matches the search.";
  };
  query.addEventListener("input", refresh);
  more.addEventListener("click", () => {
    limit += rowsPerClick;
    refresh();
  });
  const headings = keys.map((key) => {
    const sort = (/** @type {number} */ direction) => {
      rows.sort((a, b) => direction * compareCells(a[key], b[key]));
      refresh();
    };
    return headingOf(table[key], fixedOrder ? null : sort);
  });

  refresh();
  target.className = `table ${keys.length > 4 || fixedOrder ? "wide" : ""} ${fixedOrder ? "" : "sortable"}`;
  const head = element("thead", {}, element("tr", {}, ...headings));
  const frame = { class: "scroller", role: "region", tabindex: "0", "aria-label": title };
  fill(
    target,
    ...captionOf(title, note),
    search && query,
    element("div", frame, element("table", {}, head, body)),
    element("p", { class: "note more" }, count, more),
  );
}
