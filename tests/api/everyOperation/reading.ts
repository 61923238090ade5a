/** What a read key can do beside queries. */
export interface Reading {
  /** The first event of a subscription. */
  subscribe(field: string, id: string): Promise<unknown>;
  /** Holds that the route answers, by GET or, with a body, by POST. */
  fetch(path: string, body?: object): Promise<void>;
}
