/** A square of points through `anchor`, as the API describes one. */
export interface SliceGrid {
  xCoordinate: number;
  yCoordinate: number;
  anchor: number[];
  x: number[];
  y: number[];
}

/** By y, then x. */
export function slicePoints({ xCoordinate, yCoordinate, anchor, x, y }: SliceGrid): number[][] {
  return y.flatMap((up) => x.map((across) => anchor.with(xCoordinate, across).with(yCoordinate, up)));
}
