import { expect, test } from "vitest";
import { observed, percent, signed, withError } from "../../src/web/format/numbers.ts";
import { dayIn } from "../../src/web/format/times.ts";

// Expected values follow the usual rule: two digits of the error, rounded up, and the value to the same place.
test.each([
  [2_213_876.4, 561.2, "2,213,880 ± 570"],
  [11_954_321, 50_100, "11,954,000 ± 51,000"],
  [-12.345, 1.2, "−12.3 ± 1.2"],
  [-3, 1500, "0 ± 1,500"],
  [150_300.741, 0, "150,300.74 ± 0.00"],
  [150_300.741, 1e-11, "150,300.74 ± 0.01"],
  [0.012345, 0.00021, "0.01235 ± 0.00021"],
])("%d with an error of %d reads %s", (value, error, text) => {
  expect(withError(value, error).replaceAll("\u00a0", " ")).toBe(text);
});

test("a probability is never rounded to never or always", () => {
  expect([3e-9, 0.00042, 0.996, 0.99999, 1].map((p) => percent(p))).toEqual([
    "3.0e−7%",
    "0.042%",
    "99.6%",
    "> 99.9%",
    "100%",
  ]);
});

test("only a change that shows has a sign", () => {
  expect(["1.5", "−1.5", "0.0"].map(signed)).toEqual(["+1.5", "−1.5", "0.0"]);
});

test.each([
  ["UTC", "2026-01-01"],
  ["Asia/Tokyo", "2026-01-02"],
  ["+05:30", "2026-01-02"],
  ["-05:30", "2026-01-01"],
  ["Etc/GMT+8", "2026-01-01"],
])("20:00 UTC on New Year's Day is, in %s, %s", (zone, day) => {
  expect(dayIn(Date.parse("2026-01-01T20:00Z"), zone)).toBe(day);
});

test("a wide error neither signs a zero nor rounds away a difference that was observed", () => {
  expect(signed(withError(-3, 1500))).toBe("0\u00a0±\u00a01,500");
  expect(signed(observed(-22_729, 2_250_000))).toBe("−22,729\u00a0±\u00a02,300,000");
});
