import { type Command, Option } from "commander";

/** The options of `windfall read`: those of a file in a study file, spelt as flags. */
export function withReadOptions(command: Command): Command {
  const upperCase = (text: string): string => text.toUpperCase().replaceAll("-", "_");
  return command
    .addOption(
      new Option("--as <kind>", "wind measurements, a power curve, or any hourly table")
        .choices(["wind", "curve", "table"])
        .default("wind"),
    )
    .option("--speed-column <name>", "wind, curve: the column of speed")
    .option("--speed-unit <unit>", "wind, curve: M_PER_S, KM_PER_H, KNOTS, MPH or TENTHS_M_PER_S", upperCase)
    .option("--power-column <name>", "wind, curve: the column of power")
    .option(
      "--power-unit <unit>",
      "wind, curve: W, KW, MW or GW; for a curve, also FRACTION or PERCENT",
      upperCase,
    )
    .option("--column <name>", "table: the one column to read")
    .option("--columns <names...>", "table: the columns to read")
    .option("--total", "table: add up the columns, or the rows of each zone or fuel")
    .option("--unit <unit>", "table: the unit of the columns", upperCase)
    .option("--date <date>", "table: list this day's hours")
    .option("--hours <count>", "table: list this many hours", Number)
    .option("--site-time-zone <zone>", "where days begin (UTC)")
    .option("--time-zone <zone>", "the zone of stamps with no offset")
    .option("--time-column <name>", "the column of times")
    .option("--date-order <order>", "DAY_FIRST, MONTH_FIRST or YEAR_FIRST", upperCase)
    .option("--stamp-position <end>", "whether a stamp marks the START or END of its interval", upperCase)
    .option("--start <time>", "when a file with no dates begins, in ISO 8601")
    .option("--step-minutes <minutes>", "the time that a row covers, where the file does not say", Number)
    .option("--duplicates <rule>", "AVERAGE, FIRST or LAST of rows with one time", upperCase)
    .option("--where <column=value...>", "the rows to read, where each zone, fuel or site has its own")
    .option("--issue <rule>", "BEFORE_DAY, FIRST or LAST of a forecast's issues", upperCase)
    .option("--issue-lead-hours <hours>", "how long before its day a forecast must have been issued", Number)
    .option("--issue-column <name>", "the column of times of issue")
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--encoding <label>", "such as windows-1251")
    .option("--decimal-mark <mark>", "POINT or COMMA", upperCase)
    .option("--missing-values <markers...>", "markers of a missing value, beyond the usual ones");
}
