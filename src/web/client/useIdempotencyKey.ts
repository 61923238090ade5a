import { useRef } from "preact/hooks";

/** Gives the same key for as long as the input stays the same, so that sending it twice starts one run. */
export function useIdempotencyKey(): (input: object) => string {
  const last = useRef({ input: "", key: "" });
  return (input) => {
    const text = JSON.stringify(input);
    if (text !== last.current.input) {
      // `crypto.randomUUID` exists only on https and localhost.
      last.current = { input: text, key: crypto.getRandomValues(new Uint32Array(4)).join("-") };
    }
    return last.current.key;
  };
}
