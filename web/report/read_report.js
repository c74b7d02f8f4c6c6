// Reads the data that page_data.cpp embeds in the page.

import { strFromU8, unzlibSync } from "fflate";

import { embedded } from "../shared/data.js";

/** @import { Cell, Design, Table } from "../shared/data.js" */

/**
 * @typedef {object} Report
 * @property {Design[]} designs
 * @property {number | null} recommended A position in `designs`, as are the next two.
 * @property {number | null} today
 * @property {number | null} against The design that the leading one is compared with.
 * @property {number} materialSaving The share that other warehouses must save to change the advice.
 * @property {Cell[][]} lists An embedded column holds no cells, but a position `list` in these.
 * @property {Record<string, Table>} tables
 */

/**
 * @param {string} base64
 * @returns {any} The JSON in that zlib stream.
 */
function decompressed(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return JSON.parse(strFromU8(unzlibSync(bytes)));
}

/** @returns {Report} */
export function readReport() {
  const data = embedded("data");
  /** @type {Report} */
  const report = typeof data === "string" ? decompressed(data) : data;
  for (const { tables } of [report, ...report.designs]) {
    for (const column of Object.values(tables).flatMap(Object.values)) {
      column.cells = report.lists[column.list];
    }
  }
  return report;
}
