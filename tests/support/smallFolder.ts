/**
 * An invented system in RTS-GMLC's layout, small enough to dispatch on paper. Bus 1 has COAL (20 to 100 MW at 20 a MWh
 * above 600 an hour) and WIND; bus 2 has the load, PEAKER (10 to 50 MW at 50, a start for 500) and a 10 MW battery that is
 * half full. A line of 200 MW and a DC line join them. On day d of January 2021 the load is 60 + 10d MW and the wind 10 MW.
 */
export function smallFolder(changes: Record<string, string | null | [from: string, to: string]> = {}) {
  const series = (column: string, periods: number, mw: (day: number, period: number) => number) =>
    [
      `Year,Month,Day,Period,${column}`,
      ...[1, 2, 3].flatMap((day) =>
        Array.from({ length: periods }, (_, p) => `2021,1,${day},${p + 1},${mw(day, p)}`),
      ),
    ].join("\n");
  const files: Record<string, string> = {
    "SourceData/bus.csv": `Bus ID,Bus Name,Bus Type,MW Load,Area,lat,lng
1,Mill,Ref,0,1,50.1,8.2
2,Town,PQ,100,1,50.3,8.4`,
    "SourceData/branch.csv": "UID,From Bus,To Bus,X,Cont Rating,Tr Ratio\nL1,1,2,0.1,200,0",
    "SourceData/dc_branch.csv": "UID,From Bus,To Bus,MW Load\nD1,1,2,5",
    "SourceData/gen.csv": `GEN UID,Bus ID,Unit Type,Fuel,PMax MW,PMin MW,Min Down Time Hr,Min Up Time Hr,Ramp Rate MW/Min,Start Time Cold Hr,Start Time Warm Hr,Start Heat Cold MBTU,Start Heat Warm MBTU,Start Heat Hot MBTU,Non Fuel Start Cost $,Non Fuel Shutdown Cost $,Fuel Price $/MMBTU,Output_pct_0,Output_pct_1,Output_pct_2,HR_avg_0,HR_incr_1,HR_incr_2,VOM,Pump Load MW,Storage Roundtrip Efficiency
COAL,1,STEAM,Coal,100,20,2.5,4,5,8,4.2,900,600,300,100,40,2,0.2,0.6,1,14500,9500,9500,1,0,0
PEAKER,2,CT,Gas,50,10,1,1,9,1,0,100,100,100,0,0,5,0.2,1,NA,10000,10000,NA,0,0,0
WIND,1,WIND,Wind,40,0,0,0,40,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0
BATTERY,2,STORAGE,Storage,10,0,0,0,10,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,10,81`,
    "SourceData/storage.csv": `GEN UID,Max Volume GWh,Initial Volume GWh,position
BATTERY,0.9,0.9,tail
BATTERY,0.018,0.009,head`,
    "SourceData/timeseries_pointers.csv": `Simulation,Category,Object,Parameter,Scaling Factor,Data File
DAY_AHEAD,Generator,WIND,PMax MW,40,../Series/ahead_wind.csv
REAL_TIME,Generator,WIND,PMax MW,40,../Series/real_wind.csv
DAY_AHEAD,Area,1,MW Load,100,../SERIES/Ahead_Load.csv`,
    "Series/ahead_wind.csv": series("WIND", 24, () => 10),
    "Series/real_wind.csv": series("WIND", 48, (_, period) => (period % 2 ? 4 : 8)),
    "Series/ahead_load.csv": series("1", 24, (day) => 60 + 10 * day),
  };
  for (const [path, change] of Object.entries(changes)) {
    if (Array.isArray(change) && !files[path].includes(change[0]))
      throw new Error(`${path} has no ${change[0]}`);
    if (change === null) delete files[path];
    else files[path] = Array.isArray(change) ? files[path].replace(...change) : change;
  }
  return files;
}

/** As the API takes them. */
export const asUpload = (files: Record<string, string>, folder = "") =>
  Object.entries(files).map(([path, text]) => ({ path: folder + path, file: { text } }));

/** An invented pglib-uc file of three hours. BASE costs 100 + 10p from 10 to 100 MW, and TOP 30p from 5 to 40. */
export function smallPglib() {
  const unit = (minMw: number, maxMw: number, cost: (mw: number) => number, on: boolean) => ({
    must_run: 0,
    power_output_minimum: minMw,
    power_output_maximum: maxMw,
    ramp_up_limit: 30,
    ramp_down_limit: 100,
    ramp_startup_limit: maxMw,
    ramp_shutdown_limit: maxMw,
    time_up_minimum: 2,
    time_down_minimum: 2,
    power_output_t0: on ? 50 : 0,
    unit_on_t0: Number(on),
    time_up_t0: on ? 5 : 0,
    time_down_t0: on ? 0 : 3,
    startup: [
      { lag: 2, cost: 70 },
      { lag: 4, cost: 90 },
    ],
    piecewise_production: [minMw, maxMw].map((mw) => ({ mw, cost: cost(mw) })),
  });
  return {
    time_periods: 3,
    demand: [60, 100, 70],
    reserves: [0, 0, 0],
    thermal_generators: {
      BASE: unit(10, 100, (mw) => 100 + 10 * mw, true),
      TOP: unit(5, 40, (mw) => 30 * mw, false),
    },
    renewable_generators: { SUN: { power_output_minimum: [0, 0, 0], power_output_maximum: [0, 5, 5] } },
  };
}
