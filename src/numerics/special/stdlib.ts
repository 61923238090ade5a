// All that Windfall takes from stdlib. The bits of these functions decide the sample points, and so the cache's keys:
// no other library can stand in. They come in over 200 packages, so the build bundles them into this file's output
// (scripts/build/bundleStdlib.ts), and the packages are needed only to build. The types are stated for that reason.
import stdlibErfc from "@stdlib/math-base-special-erfc";
import stdlibErfcinv from "@stdlib/math-base-special-erfcinv";
import stdlibStudentQuantile from "@stdlib/stats-base-dists-t-quantile";

export const erfc: (x: number) => number = stdlibErfc;
export const erfcinv: (y: number) => number = stdlibErfcinv;
export const studentQuantile: (p: number, degrees: number) => number = stdlibStudentQuantile;
