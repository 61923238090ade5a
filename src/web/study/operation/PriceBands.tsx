import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { useQuery } from "../../client/useQuery.ts";
import { busLabel } from "../../format/labels.ts";
import { counted, fixed, significant } from "../../format/numbers.ts";
import { BusPricesQuery, type StatisticsFragment } from "../../generated/operations.ts";
import { Chart } from "../../plots/Chart.tsx";
import { drawBands, type Trace } from "../../plots/drawBands.ts";
import { INK } from "../../plots/style.ts";
import { Download } from "../../ui/Buttons.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { Panel } from "../../ui/Panel.tsx";

export function PriceBands({ id, statistics }: { id: string; statistics: StatisticsFragment }): VNode {
  const {
    days,
    exact,
    systemPrice,
    dearestBuses: [dearest],
  } = statistics;
  const [bus, setBus] = useState(Number.NaN);
  const asksBus = Number.isInteger(bus);
  const query = useQuery(BusPricesQuery, asksBus ? { id, bus } : null, 150);
  const found = query.data?.study?.dispatchStatistics?.bus;
  const price = asksBus ? found?.price : systemPrice;
  const data = useMemo(() => {
    const traces: Trace[] = [
      { label: "Mean", colour: INK, shape: "dashes", values: days > 1 ? price?.mean : undefined },
    ];
    return (
      price && {
        bands: [price.p05, price.p50, price.p95],
        quantity: "Price",
        unit: "per MWh",
        isPrice: true,
        traces,
      }
    );
  }, [price]);
  const chart = data && <Chart label="Quantiles of the price by hour" draw={drawBands} data={data} />;
  const notes = [
    !asksBus ? "The buses' prices, weighted by load." : found && `${busLabel(found.bus, found.name)}.`,
    dearest &&
      `${busLabel(dearest.bus, dearest.name)} is the dearest, at ${fixed(dearest.meanPrice, 2)} on average.`,
    !exact &&
      price &&
      `From ${counted(days, "exact solve")}; an hour's mean may be off by up to ${significant(Math.max(...price.error), 2)}.`,
  ];
  return (
    <Panel
      title="Prices"
      actions={
        <>
          <label class="inline">
            At bus
            <input
              type="number"
              placeholder="All"
              onInput={(event) => setBus(event.currentTarget.valueAsNumber)}
            />
          </label>
          <Download label="Prices CSV" path={`studies/${id}/prices.csv`} />
        </>
      }
      note={notes.filter(Boolean).join(" ")}
    >
      {asksBus ? (
        <Loaded query={query}>{() => chart ?? <p class="empty">No such bus is in service.</p>}</Loaded>
      ) : (
        chart
      )}
    </Panel>
  );
}
