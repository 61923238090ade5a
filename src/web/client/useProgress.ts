import { createClient } from "graphql-ws";
import { useEffect, useState } from "preact/hooks";
import { isActive } from "../format/labels.ts";
import type { SolvesFragment, StudyStatus } from "../generated/operations.ts";
import { type Operation, serverUrl } from "./request.ts";

export interface Progress {
  status: StudyStatus;
  solves: SolvesFragment;
  choice?: { status: StudyStatus; gap: number | null } | null;
}

const POLL_MS = 1000;
/** A socket can die without a word, so even a live one has a slow poll behind it. */
const SAFETY_POLL_MS = 15_000;

const sockets = createClient({ url: serverUrl("graphql").replace(/^http/, "ws") });

/** Follows an unfinished run, and calls `reload` when its status changes. Where no socket gets through, it polls. */
export function useProgress(
  subscription: Operation<{ run: Progress }, { id: string }>,
  run: Progress & { id: string },
  reload: () => void,
): Progress {
  const [pushed, setPushed] = useState<Progress>();
  const [connected, setConnected] = useState(false);
  useEffect(() => {
    const fallBack = (): void => {
      setConnected(false);
      setPushed(undefined);
    };
    // The client tries a socket again a few times before it reports an error.
    const unwatch = sockets.on("closed", fallBack);
    const unsubscribe = sockets.subscribe<{ run: Progress }>(
      { query: subscription.text, variables: { id: run.id } },
      {
        next({ data }) {
          setConnected(!!data && isActive(data.run.status));
          setPushed(data?.run);
        },
        error: fallBack,
        complete: () => setConnected(false),
      },
    );
    return () => {
      unwatch();
      unsubscribe();
    };
  }, [run.id]);
  useEffect(() => {
    if (pushed && pushed.status !== run.status) reload();
  }, [pushed?.status]);
  useEffect(() => {
    // Each poll waits for the last one's answer, unless that has failed or hangs.
    const soon = connected ? undefined : setTimeout(reload, POLL_MS);
    const steady = setInterval(reload, SAFETY_POLL_MS);
    return () => {
      clearTimeout(soon);
      clearInterval(steady);
    };
  }, [connected, run]);
  return pushed ?? run;
}
