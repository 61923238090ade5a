import { useEffect, useState } from "preact/hooks";
import { currentRoute, listParam, replaceParams } from "../../routing/route.ts";

export const XI_LIMIT = 5;

export interface Point {
  xi: number[];
  /** The two coordinates that the slice spans. */
  axes: number[];
}

/** The sliders' point and the slice's axes. They are kept in the address, a moment after the last change. */
export function usePoint(
  dimension: number,
  defaultAxes: number[],
): [Point, (changes: Partial<Point>) => void] {
  const fromAddress = (): Point => readPoint(currentRoute().params, dimension, defaultAxes);
  const [point, setPoint] = useState(fromAddress);
  useEffect(() => {
    const view = currentRoute().path.join("/");
    // Browsers refuse to rewrite the address as often as a slider moves.
    const timer = setTimeout(() => {
      if (currentRoute().path.join("/") !== view) return;
      replaceParams({
        xi: point.xi.some(Boolean) ? point.xi.join(",") : null,
        axes: point.axes.join() === defaultAxes.join() ? null : point.axes.join(","),
      });
    }, 200);
    const follow = (): void => setPoint(fromAddress());
    addEventListener("popstate", follow);
    return () => {
      clearTimeout(timer);
      removeEventListener("popstate", follow);
    };
  }, [point]);
  return [point, (changes) => setPoint((last) => ({ ...last, ...changes }))];
}

function readPoint(params: URLSearchParams, dimension: number, defaultAxes: number[]): Point {
  const xi = listParam(params, "xi").map(Number);
  const axes = listParam(params, "axes").map(Number);
  const isPoint = xi.length === dimension && xi.every((value) => Math.abs(value) <= XI_LIMIT);
  const isCoordinate = (axis: number): boolean => Number.isInteger(axis) && axis >= 0 && axis < dimension;
  return {
    xi: isPoint ? xi : new Array<number>(dimension).fill(0),
    axes: axes.length === 2 && axes[0] !== axes[1] && axes.every(isCoordinate) ? axes : defaultAxes,
  };
}
