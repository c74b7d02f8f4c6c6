// The results, as page_data.cpp embeds them. The tables are those of `redoubt export`.

import { strFromU8, unzlibSync } from "fflate";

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

/**
 * @param {string} base64
 * @returns {any} The JSON in that zlib stream.
 */
function unpacked(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return JSON.parse(strFromU8(unzlibSync(bytes)));
}

/** @returns {Report} */
export function readReport() {
  const data = embedded("data");
  /** @type {Report} */
  const report = typeof data === "string" ? unpacked(data) : data;
  for (const { tables } of [report, ...report.designs]) {
    for (const column of Object.values(tables).flatMap(Object.values)) {
      column.cells = report.lists[column.list];
    }
  }
  return report;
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
