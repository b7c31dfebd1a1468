// Numbers as the command line shows them.

/** The finest mark on a rule. */
export const FINEST_FRACTION = 64;
/** Nobody types inches with more decimal places. */
const TYPED_PLACES = 4;

/**
 * @param {number} length
 * @param {boolean} [fractions] Whether 23.25 is shown as 23 1/4.
 */
export function formatLength(length, fractions) {
  const [whole, parts] = [Math.floor(length), (length % 1) * FINEST_FRACTION];
  if (!fractions || !parts || !Number.isInteger(parts)) return String(Number(length.toPrecision(15)));
  const common = parts & -parts;
  return `${whole || ""} ${parts / common}/${FINEST_FRACTION / common}`.trim();
}

/**
 * Rounded down, so that only a full area shows 100 %.
 * @param {number} share
 */
export const formatShare = (share) => `${(Math.floor(share * 1000 + 1e-9) / 10).toFixed(1)} %`;

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Beyond so many digits, a sum or a product of floats has noise. */
const SOUND_DIGITS = 12;

/** @param {number} number */
export const withoutNoise = (number) => Number(number.toPrecision(SOUND_DIGITS));

/**
 * A sign stands before the amount, and letters after it.
 * @param {string} amount
 * @param {string} [currency]
 */
export const withCurrency = (amount, currency = "") =>
  /[\p{L}.]$/u.test(currency) ? `${amount} ${currency}` : `${currency}${amount}`;

/**
 * With two decimal places if it has any, or with more if it has them.
 * @param {number} amount
 */
export function formatAmount(amount) {
  const plain = withoutNoise(amount);
  return Number.isInteger(plain) || Number(plain.toFixed(2)) !== plain ? String(plain) : plain.toFixed(2);
}

/** @type {Record<string, [number, string][]>} */
const SOLD_BY = {
  mm: [[1000, "m"]],
  cm: [[100, "m"]],
  m: [[1, "m"]],
  in: [
    [1, "in"],
    [12, "ft"],
    [36, "yd"],
  ],
};

/**
 * A price for one unit, by the metre or by the least of inch, foot and yard at which it is whole cents.
 * @param {number} price
 * @param {string} [unit]
 */
export function rateOf(price, unit) {
  const choices = SOLD_BY[unit ?? ""] ?? [[1, "unit"]];
  const [units, per] = choices.find(([units]) => Number.isInteger(withoutNoise(100 * price * units))) ?? choices[0];
  return { amount: formatAmount(price * units), per };
}

/** @param {{unit?: string, fractions?: boolean, sheet_stock?: unknown, cuts?: unknown}} layout */
export function lengthsOf({ unit, fractions, sheet_stock: stock, cuts }) {
  const marks = stock || cuts ? FINEST_FRACTION : 16;
  const bare = (/** @type {number} */ length) => {
    const isPlain = [10 ** TYPED_PLACES, FINEST_FRACTION].some((parts) =>
      Number.isInteger(withoutNoise(length * parts)),
    );
    const near = Math.round(length * marks) / marks;
    return unit !== "in" || isPlain || near === 0 ? formatLength(length, fractions) : `≈${formatLength(near, true)}`;
  };
  const withUnit = (/** @type {number} */ length) => `${bare(length)} ${unit ?? ""}`.trim();
  /** @type {(box: {width: number, height: number}) => string} */
  const size = ({ width, height }) => `${bare(width)} × ${bare(height)}`;
  return { bare, withUnit, size };
}
