// Reads the data that page_data.cpp embeds in the page.

import { strFromU8, strToU8, unzlibSync } from "fflate";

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

/** @returns {Report} */
export function readReport() {
  let data = embedded("data");
  if (typeof data === "string") {
    // Large data is a zlib stream in base 64. With `true`, each character is taken as one byte.
    data = JSON.parse(strFromU8(unzlibSync(strToU8(atob(data), true))));
  }
  /** @type {Report} */
  const report = data;
  for (const { tables } of [report, ...report.designs]) {
    for (const column of Object.values(tables).flatMap(Object.values)) {
      column.cells = report.lists[column.list];
    }
  }
  return report;
}
