// Text enters the page only as text nodes, so a name is never read as markup.

/** @typedef {Node | string | null | undefined | false} Child An empty child is left out. */
/** @typedef {[shape: string, colour: string, label: string]} LegendKey The shape is a CSS class. */

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @template {Element} T
 * @param {T} parent
 * @param {...Child} children
 * @returns {T} The parent, with these as its only children.
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flatMap((child) => child || []));
  return parent;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes, ...children) {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value);
  return fill(created, ...children);
}

/**
 * @param {string} title
 * @param {string} [note]
 * @returns {Child[]} What stands above a chart or a table.
 */
export function captionOf(title, note) {
  return [element("h3", {}, title), note && element("p", { class: "note" }, note)];
}

/** @param {(LegendKey | false)[]} keys */
export function legend(keys) {
  const items = keys
    .filter((key) => key !== false)
    .map(([shape, colour, label]) =>
      element("li", {}, element("i", { class: shape, style: `color: ${colour}` }), label),
    );
  return element("ul", { class: "legend" }, ...items);
}

const textMeasurer = document.createElement("canvas").getContext("2d");

/**
 * @param {string} text
 * @returns {number} Its width in pixels, as a bold label in a chart.
 */
export function labelWidth(text) {
  if (!textMeasurer) return 8 * text.length;
  textMeasurer.font = `bold 12px ${getComputedStyle(document.body).fontFamily}`;
  return textMeasurer.measureText(text).width;
}

/**
 * @param {string} text
 * @param {number} width
 * @returns {string} The text on one line, cut with an ellipsis if it is wider.
 */
export function shortened(text, width) {
  const line = text.replace(/\s+/g, " ");
  if (labelWidth(line) <= width) return line;
  const letters = [...line].slice(0, 200);
  while (letters.length > 1 && labelWidth(`${letters.join("")}…`) > width) letters.pop();
  return `${letters.join("")}…`;
}
