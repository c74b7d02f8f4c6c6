// What a trial can cost, and the steps from the formula cost to the realized mean.

import { showBars } from "../../shared/charts/bars.js";
import { showConvergence } from "../../shared/charts/convergence.js";
import { costAxis } from "../../shared/charts/cost_axis.js";
import { showDistribution, showExceedance } from "../../shared/charts/distribution.js";
import { rowsOf } from "../../shared/data.js";
import { byId } from "../../shared/dom.js";
import { amount, counted } from "../../shared/format.js";
import { blue, grey, ink, sky, vermilion } from "../../shared/palette.js";
import { showTable } from "../../shared/table.js";

/** @import { Bar } from "../../shared/charts/bars.js" */
/** @import { Design, Row } from "../../shared/data.js" */

/**
 * @param {readonly Row[]} steps
 * @returns {Bar[]} Each bar starts where the one above ends.
 */
function waterfall(steps) {
  let reached = 0;
  let pastFormula = false;
  return steps.map(({ step: label, amount: size, is_total: isTotal }) => {
    if (isTotal === "yes") {
      const colour = pastFormula ? ink : blue;
      pastFormula = true;
      return { label, value: amount(size), parts: [{ from: 0, to: size, colour }], strong: true };
    }
    const change = size < 0 ? sky : vermilion;
    const part = { from: reached, to: reached + size, colour: pastFormula ? change : grey };
    reached += size;
    return { label, value: `${pastFormula && size >= 0 ? "+" : ""}${amount(size)}`, parts: [part] };
  });
}

/**
 * @param {Design} design
 * @param {Row} figures Its row in the table "designs".
 */
export function drawCosts(design, figures) {
  const axis = costAxis(design, figures);
  showDistribution(byId("distribution"), design, axis);
  showExceedance(byId("exceedance"), design, axis);
  const steps = waterfall(rowsOf(design.tables.cost_steps));
  showBars(byId("steps"), steps, { title: "Step by step", note: "Per period." });
  showConvergence(byId("convergence"), design);
}

/** @param {Design} design */
export function listCosts({ tables, validationTrials }) {
  const exact = rowsOf(tables.summary)[0].exact !== null;
  showTable(byId("summary-table"), tables.summary, {
    title: "The figures in full",
    note: exact
      ? "The exact figures weigh every combination of failures by its chance; the simulation checks them."
      : "The interval shows how far a figure may be off through sampling alone.",
    keys: ["figure", exact && "exact", "simulated", "low", "high"],
    fixedOrder: true,
  });

  const checks = rowsOf(tables.validation);
  const failed = checks.filter((check) => check.passed === "no");
  const verdict =
    failed.length === 0
      ? `All ${checks.length} terms agree.`
      : `It is not confirmed: ${failed.length} of ${checks.length} terms disagree.`;
  showTable(byId("validation-table"), tables.validation, {
    title: "Is the formula right on its own assumptions?",
    note: `${verdict} Each is set against ${counted(validationTrials, "simulated period")} in which backups never fail or fill up.`,
    keys: ["term", "passed", "expected", "observed", "std_error", "z"],
    rows: [...failed, ...checks.filter((check) => check.passed !== "no")],
    fixedOrder: true,
  });
}
