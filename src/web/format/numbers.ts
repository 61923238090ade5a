export const MISSING = "–";

function write(value: number, options: Intl.NumberFormatOptions): string {
  return value.toLocaleString("en-US", { signDisplay: "negative", ...options }).replace("-", "−");
}

export function count(value: number): string {
  return write(value, { maximumFractionDigits: 0 });
}

export function counted(value: number, noun: string, plural = `${noun}s`): string {
  return `${count(value)} ${value === 1 ? noun : plural}`;
}

export function fixed(value: number, decimals: number): string {
  return write(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function significant(value: number, digits = 3): string {
  if (value !== 0 && Math.abs(value) < 1e-6) return value.toExponential(1).replaceAll("-", "−");
  return write(value, { maximumSignificantDigits: digits });
}

/** For the ticks of an axis, which are round already: 2.25M. */
export function compact(value: number): string {
  return write(value, { notation: "compact", maximumSignificantDigits: 8 });
}

export function percent(share: number, digits = 2): string {
  // Rounding must not turn "nearly always" into "always".
  if (share > 0.99 && share < 1) return share > 0.999 ? "> 99.9%" : `${fixed(100 * share, 1)}%`;
  return `${significant(100 * share, digits)}%`;
}

/** A share of variance, which is never known to better than a tenth of a percent. */
export function share(value: number): string {
  return value > 0 && value < 0.0005 ? "< 0.1%" : `${fixed(100 * value, 1)}%`;
}

/** The power of ten of an error's second digit. Digits beyond the tenth of a value are the solver's rounding. */
function lastPlace(value: number, error: number): number {
  if (error === 0) return -2;
  const place = Math.floor(Math.log10(Math.max(error, Math.abs(value) * 1e-9))) - 1;
  return Math.max(place, Math.abs(value) >= 1 || value === 0 ? -2 : -6);
}

/** A value without the digits that its error makes meaningless. */
export function roundedBy(value: number, error: number): string {
  const place = lastPlace(value, error);
  return fixed(Math.round(value / 10 ** place) * 10 ** place, Math.max(0, -place));
}

/** The error that goes with `roundedBy(value, error)`. It is rounded up, so it never claims too much. */
export function errorOf(value: number, error: number): string {
  const place = lastPlace(value, error);
  const steps = error === 0 ? 0 : Math.max(1, Math.ceil(error / 10 ** place - 1e-9));
  return fixed(steps * 10 ** place, Math.max(0, -place));
}

export function withError(value: number, error: number): string {
  return `${roundedBy(value, error)}\u00a0±\u00a0${errorOf(value, error)}`;
}

/** A cost that comes with no error of its own, such as a quantile, to a few hundredths of the spread. */
export function costWithin(cost: number | null, standardDeviation: number | null): string {
  return cost === null ? MISSING : roundedBy(cost, (standardDeviation ?? 0) / 2);
}

/** A difference that was observed is exact. Its error says how far chance alone might have moved it. */
export function observed(value: number, error: number | null): string {
  return `${count(value)}${error && error >= 0.5 ? `\u00a0±\u00a0${errorOf(value, error)}` : ""}`;
}

export function energy(mwh: number): string {
  return `${significant(Math.round(mwh * 1000) / 1000)} MWh`;
}

/** Such as "3, 7–12", from rising hours. */
export function spans(hours: number[]): string {
  const starts = hours.filter((hour, i) => hours[i - 1] !== hour - 1);
  const ends = hours.filter((hour, i) => hours[i + 1] !== hour + 1);
  return starts.map((start, i) => (start === ends[i] ? `${start}` : `${start}–${ends[i]}`)).join(", ");
}

export function signed(text: string): string {
  return text.startsWith("−") || !/[1-9]/.test(text.split("±")[0]) ? text : `+${text}`;
}
