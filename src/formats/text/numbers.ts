type Value = number | null | undefined;

function formatter(options: Intl.NumberFormatOptions): (value: Value) => string {
  const format = new Intl.NumberFormat("en-US", options);
  return (value) => (value == null ? "-" : format.format(value));
}

const cents = { minimumFractionDigits: 2, maximumFractionDigits: 2 };

const grouped = formatter({});

/** 35,808. Far beyond any limit, a count is no longer exact. */
export function count(value: Value): string {
  return (value ?? 0) < 1e15 ? grouped(value) : "over 10^15";
}

export const money = formatter(cents);
export const signedMoney = formatter({ ...cents, signDisplay: "exceptZero" });
export const rounded = formatter({ maximumSignificantDigits: 3 });
export const signedRounded = formatter({ maximumSignificantDigits: 3, signDisplay: "exceptZero" });
export const percent = formatter({ style: "percent", maximumSignificantDigits: 3 });
