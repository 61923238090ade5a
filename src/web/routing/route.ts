import { useEffect, useState } from "preact/hooks";

/** What follows the `#`: `#/studies/ID?x=0`. */
export interface Route {
  path: string[];
  params: URLSearchParams;
}

/** A list repeats its name. Null and "" leave the parameter out. */
export type Params = Record<string, string | string[] | null>;

export function currentRoute(): Route {
  const [path, ...query] = location.hash.slice(1).split("?");
  return { path: path.split("/").filter(Boolean), params: new URLSearchParams(query.join("?")) };
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useEffect(() => {
    const update = (): void => setRoute(currentRoute());
    addEventListener("hashchange", update);
    update();
    return () => removeEventListener("hashchange", update);
  }, []);
  return route;
}

export function href(path: string[], changes: Params = {}, kept?: URLSearchParams): string {
  const params = new URLSearchParams(kept);
  for (const [name, values] of Object.entries(changes)) {
    params.delete(name);
    for (const value of [values].flat()) if (value) params.append(name, value);
  }
  const query = params.toString().replaceAll("%2C", ",");
  return `#/${path.join("/")}${query && `?${query}`}`;
}

/** The present view, with some parameters changed. */
export function hrefWith(changes: Params): string {
  const { path, params } = currentRoute();
  return href(path, changes, params);
}

export function navigate(to: string): void {
  location.hash = to;
}

/** For changes too small to deserve a step of the Back button. */
export function replaceParams(changes: Params): void {
  history.replaceState(null, "", hrefWith(changes));
  dispatchEvent(new HashChangeEvent("hashchange"));
}

export function listParam(params: URLSearchParams, name: string): string[] {
  return (params.get(name) ?? "").split(",").filter(Boolean);
}
