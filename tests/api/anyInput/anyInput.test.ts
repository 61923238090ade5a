import fc from "fast-check";
import { testAnyInput } from "./anyInput.ts";

// A sample. The slow tests send them all.
testAnyInput((requests) => fc.sample(fc.constantFrom(...requests), { numRuns: 80, seed: 1 }));
