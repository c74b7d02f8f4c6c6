// Tables are listed once for each design; charts and the map are drawn again at each new width.

import { rowsOf } from "../shared/data.js";
import { byId, element, fill } from "../shared/dom.js";
import { readReport } from "./read_report.js";
import { drawCosts, listCosts } from "./sections/costs.js";
import { showDecision } from "./sections/decision.js";
import { drawFrontier, listDesigns } from "./sections/designs.js";
import { drawDistances, isMeasured, listDistances } from "./sections/distances.js";
import { drawEndurance, isTimed, listEndurance } from "./sections/endurance.js";
import { listMethod } from "./sections/method.js";
import { drawNetwork, listNetwork } from "./sections/network.js";
import { drawSensitivity, listSensitivity } from "./sections/sensitivity.js";
import { drawWeakPoints, listWeakPoints } from "./sections/weak_points.js";

const report = readReport();
const several = report.designs.length > 1;
const chooser = /** @type {HTMLSelectElement} */ (byId("design"));
let drawnWidth = 0;

/** @type {(selector: string) => NodeListOf<HTMLElement>} */
const all = (selector) => document.querySelectorAll(selector);

/** Draws, unless the page is as wide as it was last time, or has no width yet. */
function draw() {
  const width = byId("network").clientWidth;
  if (width === drawnWidth || width === 0) return;
  drawnWidth = width;
  const design = report.designs[chooser.selectedIndex];
  // While figures are empty the page is shorter, which would move the reader's place in it.
  document.body.style.minHeight = `${document.body.offsetHeight}px`;
  drawNetwork(report, design);
  drawSensitivity(report);
  drawEndurance(design);
  drawDistances(design);
  drawCosts(design, rowsOf(report.tables.designs)[chooser.selectedIndex]);
  drawWeakPoints(design);
  drawFrontier(report);
  document.body.style.minHeight = "";
}

/** Fills the sections that are about one design. */
function showDesign() {
  const design = report.designs[chooser.selectedIndex];
  for (const label of all(".design-name")) fill(label, several && design.name);
  for (const word of all(".trial")) fill(word, design.trial);
  for (const part of all(".measured")) part.hidden = !isMeasured(design);
  for (const part of all(".timed")) part.hidden = !isTimed(design);
  listNetwork(report, design);
  listEndurance(design);
  listDistances(design);
  listCosts(design);
  listWeakPoints(design);
  listMethod(design);
  drawnWidth = 0;
  draw();
}

/** @param {boolean} printing Whether to draw at the width of a sheet of paper. */
function layOutFor(printing) {
  document.body.classList.toggle("printing", printing);
  draw();
}

for (const part of all("nav, main")) part.hidden = false;
for (const part of all(".several")) part.hidden = !several;
fill(chooser, ...report.designs.map(({ name }) => element("option", {}, name)));
chooser.selectedIndex = report.recommended ?? 0;
for (const part of all(".varied")) part.hidden = rowsOf(report.tables.sensitivity).length < 2;
for (const part of all(".recommending")) part.hidden = report.recommended === null;
showDecision(report);
listSensitivity(report);
if (several) listDesigns(report);
showDesign();

// In a notebook's frame, a link within the page would otherwise load the notebook.
if (location.href === "about:srcdoc") {
  for (const link of all('a[href^="#"]')) {
    link.addEventListener("click", (click) => {
      click.preventDefault();
      document.querySelector(link.getAttribute("href") ?? "")?.scrollIntoView();
    });
  }
}
chooser.addEventListener("change", showDesign);
addEventListener("resize", draw);
addEventListener("beforeprint", () => layOutFor(true));
addEventListener("afterprint", () => layOutFor(false));
document.body.dataset.ready = "true";
