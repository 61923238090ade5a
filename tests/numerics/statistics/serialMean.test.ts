import { expect, it } from "vitest";
import { createRandom } from "../../../src/numerics/sampling/random.ts";
import { halfWidthOfMean } from "../../../src/numerics/statistics/confidence.ts";
import { mean } from "../../../src/numerics/statistics/sampleMoments.ts";
import { serialHalfWidth, serialShareInterval } from "../../../src/numerics/statistics/serialMean.ts";

/** The share of 2,000 series of 56 standard normals, with this correlation between neighbours, that pass. */
function shareOf(correlation: number, passes: (series: number[]) => boolean) {
  const random = createRandom(7);
  const draw = () => {
    let last = random.normal();
    return Array.from({ length: 56 }, () => {
      last = correlation * last + Math.sqrt(1 - correlation ** 2) * random.normal();
      return last;
    });
  };
  return Array.from({ length: 2000 }, draw).filter(passes).length / 2000;
}

it.each([0, 0.5, 0.7])(
  "the intervals hold the truth when neighbours have a correlation of %d",
  (correlation) => {
    const ofMean = shareOf(correlation, (series) => Math.abs(mean(series)) <= serialHalfWidth(series));
    const ofShare = shareOf(correlation, (series) => {
      const { lower, upper } = serialShareInterval(series.map((value) => value < 1.28155));
      return lower <= 0.9 && 0.9 <= upper;
    });
    for (const held of [ofMean, ofShare]) {
      expect(held).toBeGreaterThan(0.9);
      expect(held).toBeLessThan(0.995);
    }
  },
);

it("an interval for independent days would not", () => {
  expect(shareOf(0.5, (series) => Math.abs(mean(series)) <= halfWidthOfMean(series))).toBeLessThan(0.8);
});

it("equal values have no error, and a band that always held has Wilson's interval", () => {
  expect(serialHalfWidth([3, 3, 3])).toBe(0);
  expect(serialShareInterval(new Array(56).fill(true))).toEqual({
    lower: expect.closeTo(56 / 59.8415, 5),
    upper: 1,
  });
});
