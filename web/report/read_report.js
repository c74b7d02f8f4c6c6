import { strFromU8, unzlibSync } from "fflate";

import { embedded } from "../shared/data.js";

/** @import { Report } from "../shared/data.js" */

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
