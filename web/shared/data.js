// The results, as page_data.cpp embeds them. The tables are those of `redoubt export`.

import { byId } from "./dom.js";

/** @typedef {number | string | null} Cell */
/** @typedef {{heading: string, unit: string, list: number, cells: Cell[]}} Column */
/** @typedef {Record<string, Column>} Table Columns by their keys. */
/** @typedef {Record<string, any>} Row Cells by their columns' keys. */

/**
 * @typedef {object} Design
 * @property {string} name
 * @property {"period" | "horizon"} trial What one trial is called.
 * @property {number} periods In a trial.
 * @property {number | null} periodDays
 * @property {number} switchDays
 * @property {number} trials
 * @property {number} validationTrials
 * @property {number} leftOut The probability that the exact distribution leaves out.
 * @property {Record<string, Table>} tables
 */

/**
 * @typedef {object} Report
 * @property {Design[]} designs
 * @property {number | null} recommended Its position among the designs, like the next two.
 * @property {number | null} today
 * @property {number | null} against What the recommended design, or else the first, is set against.
 * @property {number} materialSaving The share from which other warehouses change the advice.
 * @property {Cell[][]} lists The cells of the columns, which name theirs by its position.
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
  const columns = Object.entries(table);
  const rows =
    rowCache.get(table) ??
    columns[0][1].cells.map((_, k) => {
      /** @type {Row} */
      const row = {};
      for (const [key, column] of columns) row[key] = column.cells[k];
      return row;
    });
  rowCache.set(table, rows);
  return rows;
}
