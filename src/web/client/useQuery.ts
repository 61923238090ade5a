import { useEffect, useState } from "preact/hooks";
import { type Operation, request } from "./request.ts";

export interface Query<Data> {
  /** The last answer. It stays while the next is on its way, so that the page does not jump. */
  data: Data | undefined;
  error: Error | undefined;
  /** Whether the present question has no answer yet. */
  pending: boolean;
  reload(): void;
}

/**
 * Loads whenever `key` changes, and not at all while it is null. The answer to an earlier key is dropped, however
 * late it comes.
 */
export function useLoad<Data>(
  key: string | null,
  load: (signal: AbortSignal) => Promise<Data>,
  delayMs = 0,
): Query<Data> {
  const [answer, setAnswer] = useState<{ key?: string; data?: Data; error?: Error }>({});
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    if (key === null) return setAnswer({});
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(async () => {
      try {
        const data = await load(signal);
        if (!signal.aborted) setAnswer({ key, data });
      } catch (error) {
        if (signal.aborted) return;
        setAnswer((last) => ({ key, data: last.key === key ? last.data : undefined, error: error as Error }));
      }
    }, delayMs);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [key, attempt]);
  return {
    data: key === null ? undefined : answer.data,
    error: answer.key === key ? answer.error : undefined,
    pending: key !== null && answer.key !== key,
    reload: () => setAttempt((count) => count + 1),
  };
}

/** Null variables hold the query back. With a delay, only the last of a burst of changes is sent. */
export function useQuery<Result, Variables>(
  operation: Operation<Result, Variables>,
  variables: NoInfer<Variables> | null,
  delayMs = 0,
): Query<Result> {
  return useLoad(
    variables && JSON.stringify(variables),
    (signal) => request(operation, variables as Variables, signal),
    delayMs,
  );
}

/** Asks again a while after each answer or failure, for as long as `active` holds. */
export function usePolling({ data, error, reload }: Query<unknown>, active: boolean, everyMs: number): void {
  useEffect(() => {
    if (!active) return;
    const timer = setTimeout(reload, everyMs);
    return () => clearTimeout(timer);
  }, [active, data, error]);
}
