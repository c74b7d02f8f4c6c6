// Numbers as the program's own summaries print them, whatever the reader's locale.

/**
 * @param {Intl.NumberFormatOptions} options
 * @returns {(value: number) => string}
 */
function formatter(options) {
  const { format } = new Intl.NumberFormat("en-US", options);
  // Intl would print a negative zero with its sign.
  return (value) => format(value === 0 ? 0 : value).replace("-", "−");
}

const whole = formatter({ maximumFractionDigits: 0 });
const small = formatter({ maximumSignificantDigits: 3 });

/**
 * @param {number} digits How many significant digits to show.
 * @param {"short" | "long"} compactDisplay
 * @returns {(value: number) => string} A format that counts in millions from one million up.
 */
function scaled(digits, compactDisplay) {
  const plain = formatter({ maximumSignificantDigits: digits });
  const compact = formatter({
    maximumSignificantDigits: digits,
    notation: "compact",
    compactDisplay,
  });
  return (value) => (Math.abs(Number(value.toPrecision(digits))) < 1e6 ? plain : compact)(value);
}

/** For sentences: "4.11 million". */
export const rounded = scaled(3, "long");

/** For labels in charts: "4.11M". */
export const brief = scaled(3, "short");

/** For the ticks of an axis, which need enough digits to tell close values apart: "4.7805M". */
export const tick = scaled(9, "short");

export const hundredths = formatter({ minimumFractionDigits: 2, maximumFractionDigits: 2 });

const fractional = formatter({ maximumSignificantDigits: 5 });

/**
 * @param {number} value
 * @returns {string} "4,111,606" from 1,000 up, else up to five significant digits.
 */
export function amount(value) {
  if (Math.abs(value) < 1e-9) return "0";
  return Math.abs(value) >= 1000 ? whole(value) : fractional(value);
}

/**
 * @param {unknown[]} cells
 * @returns {(value: number) => string} A format with the same decimals for all their numbers.
 */
export function amountsLike(cells) {
  const values = cells.filter((cell) => typeof cell === "number");
  if (values.every(Number.isInteger)) return whole;
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 1e-6);
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(largest)));
  const fixed = formatter({ minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  const step = 10 ** -decimals;
  return (value) => {
    if (Math.abs(value) >= step / 2) return fixed(value);
    return value > 1e-9 * largest ? `<${fixed(step)}` : fixed(0);
  };
}

/**
 * @param {number} share
 * @returns {string} Three significant digits, or more where it would round to 100%.
 */
export function percent(share) {
  const value = 100 * share;
  if (Math.abs(value) < 1e-10) return "0%";
  if (Math.abs(value) < 1e-4) return value > 0 ? "<0.0001%" : "0%";
  const missing = 100 - value;
  if (missing > 1e-7 && missing < 1)
    return `${value.toFixed(1 - Math.floor(Math.log10(missing)))}%`;
  return `${small(value)}%`;
}

/**
 * @param {number} share
 * @returns {string} As `percent`, but "97.0%" for "97%", so that a column lines up.
 */
export function alignedPercent(share) {
  const value = 100 * share;
  return value >= 0.1 && value <= 99 ? `${value.toFixed(value < 9.995 ? 2 : 1)}%` : percent(share);
}

/**
 * @param {number} count
 * @param {string} one
 * @param {string} [many]
 * @returns {string} "1 branch", "1,200 branches".
 */
export function counted(count, one, many = `${one}s`) {
  return `${amount(count)} ${count === 1 ? one : many}`;
}

/**
 * @param {...(string | false)} parts
 * @returns {string} Those that are not empty, with spaces between them.
 */
export const sentences = (...parts) => parts.filter(Boolean).join(" ");
