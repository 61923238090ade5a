// The properties of the readers again, over a longer search from another seed.
process.env.FUZZ_RUNS ??= "1000";
process.env.FUZZ_SEED ??= "2";
await import("../formats/anyBytes.test.ts");
await import("./anyBytes.test.ts");
