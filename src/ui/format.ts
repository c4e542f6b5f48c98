/** Numbers as the page shows them. Exports keep full precision. */

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function powerOfTen(exponent: number): string {
  const digits = [...String(Math.abs(exponent))].map((digit) => SUPERSCRIPTS[Number(digit)]).join('');
  return `10${exponent < 0 ? '⁻' : ''}${digits}`;
}

/** To so many significant digits, trailing zeros included; very small and large values by powers of ten. */
export function formatNumber(value: number, digits = 4): string {
  if (value === 0) return '0';
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  const order = Number(exponent);
  if (order < -4 || order >= 7) return `${mantissa}×${powerOfTen(order)}`;
  return value.toFixed(Math.max(0, digits - 1 - order));
}

/** The same without trailing zeros, for values that were chosen and not computed. */
export function formatShort(value: number, digits = 4): string {
  return formatNumber(value, digits)
    .replace(/(\.\d*?)0+(?=×|$)/, '$1')
    .replace(/\.(?=×|$)/, '')
    .replace(/^1×/, '');
}

/** A whole number. The first call of `toLocaleString` would hold up the first screen by 15 ms. */
export function formatCount(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** To so many digits, with commas between the thousands. */
export function formatAmount(value: number, digits: number): string {
  return value >= 1000 && value < 1e9
    ? formatCount(Math.round(Number(value.toPrecision(digits))))
    : formatShort(value, digits);
}

export function formatCounted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** The least probability that is written as a percentage. */
export const LEAST_PERCENT = 1e-6;

/** A probability as a percentage, or as itself where a percentage would be all zeros. */
export function formatPercent(share: number, digits = 3): string {
  return share > 0 && share < LEAST_PERCENT
    ? formatNumber(share, digits)
    : `${formatNumber(100 * share, digits)}%`;
}

/** A relative difference with its sign. */
export function formatChange(change: number, decimals = 1): string {
  const size = Math.abs(100 * change);
  if (Number(size.toFixed(decimals)) === 0) return `${size.toFixed(decimals)}%`;
  return `${change < 0 ? '−' : '+'}${size < 1000 ? size.toFixed(size < 99.95 ? decimals : 0) : formatNumber(size, 3)}%`;
}

/** value ÷ reference − 1, or null where either is missing or the reference is 0. */
export function relativeChange(value: number | undefined, reference: number | undefined): number | null {
  if (value === undefined || !reference) return null;
  const change = value / reference - 1;
  return Number.isFinite(change) ? change : null;
}
