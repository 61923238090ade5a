const DEADLINE_MS = 2000;

/** For a probe of the database, which must be answered even when a partition leaves its query hanging. */
export function withinDeadline<T>(query: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("the database did not answer in time")), DEADLINE_MS);
    query.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
