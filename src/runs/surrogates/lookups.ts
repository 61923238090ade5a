import DataLoader from "dataloader";
import { LRUCache } from "lru-cache";
import type { CompiledSurrogate, SurrogateData } from "../../estimators/surrogates/surrogate.ts";
import { compileDocument, type Lookup, lookUp } from "../../formats/surrogate/lookUp.ts";
import type { Points } from "../../formats/surrogate/points.ts";
import type { SurrogateDocument } from "../../formats/surrogate/surrogateDocument.ts";
import { isId } from "../../store/connection/ids.ts";
import type { Store } from "../../store/connection/store.ts";
import { findAlias } from "../../store/work/aliases.ts";
import { findOutdated, findSurrogateDocuments, type SurrogateRow } from "../../store/work/surrogates.ts";
import type { Metrics } from "../metrics/metrics.ts";
import type { RequestTasks } from "../threads/requestThread.ts";
import type { ThreadPool } from "../threads/threadPool.ts";
import { isAliasName } from "./moveAlias.ts";

export interface LoadedSurrogate extends SurrogateRow {
  document: string;
  data: SurrogateData;
  compiled: CompiledSurrogate;
}

type MaybePromise<T> = T | Promise<T>;

/** Both answer at once, with no promise and no SQL, where they can: a lookup takes less time than either. */
export interface Lookups {
  /** By its id, its study's id or an alias. */
  find(idOrAlias: string): MaybePromise<LoadedSurrogate | undefined>;
  lookUp(surrogate: LoadedSurrogate, lookup: Lookup, points: Points): MaybePromise<Float64Array>;
  close(): void;
}

const CACHED_CHARACTERS = 64 * 2 ** 20;
const RECHECK_INTERVAL_MS = 1000;
const CACHED_ALIASES = 10_000;
// A lookup's work is roughly its points times the length of the surrogate. This much takes a few milliseconds.
const INLINE_WORK = 2e8;
// The first lookup by MW prepares the rest, which for points this long takes tens of milliseconds.
const INLINE_MW_VALUES = 240;

/** Surrogates in memory. They never change, so only a deletion or an alias's move takes one out before its time. */
export function createLookups(runtime: {
  store: Store;
  metrics: Metrics;
  requestThreads: ThreadPool<RequestTasks>;
}): Lookups {
  const { store, metrics, requestThreads } = runtime;
  const surrogates = new LRUCache<string, LoadedSurrogate>({
    maxSize: CACHED_CHARACTERS,
    sizeCalculation: ({ document }) => Math.min(document.length, CACHED_CHARACTERS),
  });
  const idsByAlias = new LRUCache<string, string>({ max: CACHED_ALIASES });
  const idsByStudy = new LRUCache<string, string>({ max: CACHED_ALIASES });
  // What was read before a change was heard of may be stale, so it is not kept.
  let changes = 0;
  store.events.on("surrogate", (idOrAlias) => {
    changes++;
    surrogates.delete(idOrAlias);
    idsByAlias.delete(idOrAlias);
  });
  store.events.on("reset", () => {
    changes++;
    surrogates.clear();
    idsByAlias.clear();
  });

  // Notifications can be lost, and none comes through a pooler. While the database is away, what is in memory answers.
  let rechecking = false;
  const recheck = setInterval(async () => {
    if (rechecking || surrogates.size + idsByAlias.size === 0) return;
    rechecking = true;
    const outdated = await findOutdated(store, [...surrogates.keys()], [...idsByAlias.entries()]).catch(
      () => [],
    );
    rechecking = false;
    for (const idOrAlias of outdated) store.events.emit("surrogate", idOrAlias);
  }, RECHECK_INTERVAL_MS);

  const loader = new DataLoader<string, LoadedSurrogate | undefined>(
    async (ids) => {
      const before = changes;
      const loaded = (await findSurrogateDocuments(store, ids)).map((row) => {
        const document: SurrogateDocument = JSON.parse(row.document);
        return { ...row, data: document.surrogate, compiled: compileDocument(document) };
      });
      if (before === changes) for (const surrogate of loaded) surrogates.set(surrogate.id, surrogate);
      for (const { id, studyId } of loaded) idsByStudy.set(studyId, id);
      return ids.map((id) => loaded.find((surrogate) => surrogate.id === id || surrogate.studyId === id));
    },
    { cache: false },
  );

  async function loadByAlias(name: string): Promise<LoadedSurrogate | undefined> {
    const before = changes;
    const alias = await findAlias(store, name);
    if (!alias) return undefined;
    if (before === changes) idsByAlias.set(name, alias.surrogateId);
    return surrogates.get(alias.surrogateId) ?? loader.load(alias.surrogateId);
  }

  return {
    find(idOrAlias: string): MaybePromise<LoadedSurrogate | undefined> {
      const known = surrogates.get(idsByAlias.get(idOrAlias) ?? idsByStudy.get(idOrAlias) ?? idOrAlias);
      if (known) return known;
      if (isId(idOrAlias)) return loader.load(idOrAlias);
      return isAliasName(idOrAlias) ? loadByAlias(idOrAlias) : undefined;
    },
    lookUp(
      { id, document, compiled }: LoadedSurrogate,
      lookup: Lookup,
      points: Points,
    ): MaybePromise<Float64Array> {
      const start = performance.now();
      const observe = (rows: Float64Array): Float64Array => {
        metrics.lookupSeconds.observe((performance.now() - start) / 1000);
        metrics.lookupPoints.inc(points.count);
        return rows;
      };
      const isSlowToPrepare = points.isMw && compiled.sources * compiled.hours > INLINE_MW_VALUES;
      return !isSlowToPrepare && (points.count - 1) * document.length <= INLINE_WORK
        ? observe(lookUp(compiled, lookup, points))
        : requestThreads.run("lookUpMany", { id, document, lookup, points }).then(observe);
    },
    close: () => clearInterval(recheck),
  };
}
