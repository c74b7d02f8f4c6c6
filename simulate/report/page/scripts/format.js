// Numbers as the program's own summaries print them, whatever the reader's locale.

/**
 * @param {Intl.NumberFormatOptions} options
 * @returns {(value: number) => string}
 */
function formatter(options) {
  const { format } = new Intl.NumberFormat("en-US", options);
  return (value) => format(value === 0 ? 0 : value).replace("-", "−");
}

const whole = formatter({ maximumFractionDigits: 0 });
const small = formatter({ maximumSignificantDigits: 3 });

/** Three significant digits: "4.11 million". */
export const rounded = (/** @type {number} */ value) =>
  Math.abs(value) < 999_500 ? small(value) : inWords(value);
const inWords = formatter({
  notation: "compact",
  compactDisplay: "long",
  maximumSignificantDigits: 3,
});

/** For labels in charts: "4.11M". */
export const brief = formatter({ notation: "compact", maximumSignificantDigits: 3 });

/** For ticks, which must differ however near they are: "4.7805M". */
export const tick = formatter({ notation: "compact", maximumSignificantDigits: 9 });

const fractional = formatter({ maximumSignificantDigits: 5, maximumFractionDigits: 20 });

/**
 * @param {number} value
 * @returns {string} "4,111,606" from 1,000 up, else up to five significant digits.
 */
export function amount(value) {
  if (Math.abs(value) < 1e-9) return "0";
  return Math.abs(value) >= 1000 ? whole(value) : fractional(value);
}

/**
 * @param {number[]} values
 * @returns {(value: number) => string} A format with the same decimals for all, so they line up.
 */
export function amountsLike(values) {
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
  const short = 100 - value;
  if (short > 1e-7 && short < 1) return `${value.toFixed(1 - Math.floor(Math.log10(short)))}%`;
  return `${small(value)}%`;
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
