// Lengths as whole numbers of their smallest step, so that pieces which are moved by hand touch exactly.

const PLACES = 18;

/** @param {string} [text] A plain decimal. */
export function toTicks(text = "0") {
  const [whole, fraction = ""] = text.split(".");
  return BigInt(whole + fraction.padEnd(PLACES, "0").slice(0, PLACES));
}

/** @param {bigint} ticks */
export function toText(ticks) {
  const digits = (ticks < 0n ? -ticks : ticks).toString().padStart(PLACES + 1, "0");
  const fraction = digits.slice(-PLACES).replace(/0+$/, "");
  return `${ticks < 0n ? "-" : ""}${digits.slice(0, -PLACES)}${fraction && `.${fraction}`}`;
}

/** @param {bigint} ticks */
export const toNumber = (ticks) => Number(ticks) / 10 ** PLACES;

/** @param {number} length */
export const nearTicks = (length) => BigInt(Math.round(length * 10 ** PLACES));

/**
 * A length as a person types it: 12.5, 12,5 or 12 1/2.
 * @param {string} text
 */
export function parseTicks(text) {
  const fraction = /^(?:(\d+)[ -])?(\d+)\/([1-9]\d*)$/.exec(text.trim());
  if (fraction) return toTicks(fraction[1]) + toTicks(fraction[2]) / BigInt(fraction[3]);
  const decimal = text.trim().replace(",", ".");
  return /^(\d+\.?\d*|\.\d+)$/.test(decimal) ? toTicks(decimal) : undefined;
}
