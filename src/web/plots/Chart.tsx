import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

export interface LegendEntry {
  label: string;
  colour: string;
  shape: "area" | "line" | "dashes" | "dot" | "ring" | "diamond" | "cross";
}

export interface Drawing extends Omit<Plot.PlotOptions, "legend"> {
  legend?: LegendEntry[];
}

interface Props<Data> {
  /** What a screen reader says in place of the picture. */
  label: string;
  draw(data: Data, width: number): Drawing;
  /** The plot is drawn again when one of these values, or the width, changes. */
  data: Data;
}

export function Chart<Data extends object>({ label, draw, data }: Props<Data>): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const element = box.current as HTMLDivElement;
    setWidth(element.clientWidth);
    // Waiting a frame keeps the new height from setting off the observer within its own callback.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => setWidth(element.clientWidth)));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const drawing = useMemo(
    () => (width > 0 ? draw(data, width) : null),
    [draw, width, ...Object.values(data)],
  );
  useLayoutEffect(() => {
    if (!drawing) return;
    const { legend: _, x, y, ...options } = drawing;
    const plot = Plot.plot({
      width,
      height: 230,
      marginTop: 26,
      marginLeft: 50,
      marginBottom: 38,
      style: { fontSize: "11px", fontFamily: "inherit", overflow: "visible" },
      x: { labelAnchor: "center", labelArrow: "none", ...x },
      y: { labelArrow: "none", ...y },
      ...options,
    });
    box.current?.replaceChildren(plot);
  }, [drawing]);
  return (
    <div class="chart">
      {drawing?.legend && <Legend entries={drawing.legend} />}
      <div ref={box} role="img" aria-label={label} />
    </div>
  );
}

function Legend({ entries }: { entries: LegendEntry[] }): VNode {
  return (
    <ul class="legend">
      {entries.map(({ label, colour, shape }) => (
        <li>
          <i class={shape} style={{ color: colour }} />
          {label}
        </li>
      ))}
    </ul>
  );
}
