export interface Turns {
  /**
   * Resolves, once a thread is free, to the function that frees it again. Work that can pause says how it is asked to,
   * and waits behind all work that cannot.
   */
  take(signal: AbortSignal, askToPause?: () => void): Promise<() => void>;
}

interface Claim {
  askToPause?: () => void;
  grant(): void;
}

/** Shares out threads so that a single solve, which someone is waiting for, never queues behind a batch. */
export function createTurns(threads: number): Turns {
  const holding = new Set<Claim>();
  const waiting = new Set<Claim>();

  function shareOut(): void {
    const urgent = [...waiting].filter((claim) => !claim.askToPause);
    for (const claim of [...urgent, ...[...waiting].filter((each) => each.askToPause)]) {
      if (holding.size === threads) break;
      waiting.delete(claim);
      holding.add(claim);
      claim.grant();
    }
    // All are asked, as nobody knows whose solve ends first. The others go on at once.
    if (urgent.some((claim) => waiting.has(claim))) for (const claim of holding) claim.askToPause?.();
  }

  return {
    take: (signal, askToPause) =>
      new Promise((resolve, reject) => {
        signal.throwIfAborted();
        const withdraw = (): void => {
          waiting.delete(claim);
          reject(signal.reason);
        };
        const claim: Claim = {
          askToPause,
          grant(): void {
            signal.removeEventListener("abort", withdraw);
            resolve(() => {
              holding.delete(claim);
              shareOut();
            });
          },
        };
        signal.addEventListener("abort", withdraw);
        waiting.add(claim);
        shareOut();
      }),
  };
}
