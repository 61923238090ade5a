// Loaded into a process by NODE_OPTIONS=--require, so that the product needs no hooks for tests. A solver thread bumps a
// counter of one element before each solve; this steps in there, once the thread has done SABOTAGE_AFTER solves.
const { appendFileSync, existsSync, statSync, writeFileSync } = require("node:fs");
const { isMainThread } = require("node:worker_threads");

const { SABOTAGE, SABOTAGE_AFTER, SABOTAGE_DIRECTORY } = process.env;
const [struck, released, allowed] = ["struck", "released", "allowed"].map(
  (name) => `${SABOTAGE_DIRECTORY}/${name}`,
);
const sizeOf = (path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;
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
  // One mark for each solve that begins, and it then waits until the file "allowed" is as long as that.
  step: () => {
    appendFileSync(struck, ".");
    while (!existsSync(released) && sizeOf(allowed) < sizeOf(struck)) pause(5);
  },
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
