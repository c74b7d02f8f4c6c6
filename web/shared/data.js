// A simulated design and its tables, which are those of `redoubt export`.

import { byId } from "./dom.js";

/** @typedef {number | string | null} Cell */
/** @typedef {{heading: string, unit: string, cells: Cell[]}} Column */
/** @typedef {Record<string, Column>} Table Columns by their keys. */
/** @typedef {Record<string, any>} Row Cells by their columns' keys. */

/**
 * @typedef {object} Design
 * @property {string} name
 * @property {"period" | "horizon"} trial What one trial is called.
 * @property {number} periods The number of periods in a trial.
 * @property {number | null} periodDays
 * @property {number} switchDays
 * @property {number} trials
 * @property {number} validationTrials
 * @property {number} leftOut The probability that the exact distribution leaves out.
 * @property {Record<string, Table>} tables
 */

/**
 * @param {string} id
 * @returns {any} The JSON in that element.
 */
export function embedded(id) {
  return JSON.parse(byId(id).textContent ?? "");
}

/** @type {WeakMap<Table, Row[]>} */
const rowCache = new WeakMap();

/**
 * @param {Table} table
 * @returns {readonly Row[]}
 */
export function rowsOf(table) {
  const cached = rowCache.get(table);
  if (cached) return cached;
  const columns = Object.entries(table);
  const rows = Object.values(table)[0].cells.map((_, k) => {
    /** @type {Row} */
    const row = {};
    for (const [key, column] of columns) row[key] = column.cells[k];
    return row;
  });
  rowCache.set(table, rows);
  return rows;
}
