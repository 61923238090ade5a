import { testAnyInput } from "./anyInput.ts";

testAnyInput((requests) => requests);
