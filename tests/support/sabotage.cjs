// Loaded into a process by NODE_OPTIONS=--require, so that the product needs no hooks for tests. A solver thread bumps a
// counter of one element before each solve; this steps in there, once the thread has done SABOTAGE_AFTER solves.
const { existsSync, writeFileSync } = require("node:fs");
const { isMainThread } = require("node:worker_threads");

const { SABOTAGE, SABOTAGE_AFTER, SABOTAGE_DIRECTORY } = process.env;
const [struck, released] = ["struck", "released"].map((name) => `${SABOTAGE_DIRECTORY}/${name}`);
const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

function once(action) {
  return () => {
    if (existsSync(struck)) return;
    writeFileSync(struck, "");
    action();
  };
}

const ACTIONS = {
  hang: once(() => {
    while (!existsSync(released)) pause(20);
  }),
  crash: once(() => process.exit(1)),
  slow: () => pause(1),
  fail: () => {
    throw new Error("the basis is singular in /some/where/highs.js");
  },
};

if (!isMainThread) {
  const add = Atomics.add;
  let solves = 0;
  Atomics.add = (array, index, value) => {
    if (array.length === 1 && ++solves > Number(SABOTAGE_AFTER)) ACTIONS[SABOTAGE]();
    return add(array, index, value);
  };
}
