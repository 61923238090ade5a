import type { Random } from "../../src/numerics/sampling/random.ts";

export interface Substation {
  number: number;
  area: number;
  kv: 138 | 345;
  xKm: number;
  yKm: number;
}

/** A line, or a transformer if its ends differ in voltage. */
export interface Link {
  from: Substation;
  to: Substation;
}

const AREAS = [
  { xKm: 0, yKm: 0, towns: 35 },
  { xKm: 215, yKm: 30, towns: 34 },
  { xKm: 110, yKm: -185, towns: 34 },
];
const AREA_RADIUS_KM = 100;
const HUBS_PER_AREA = 5;
const EXTRA_LINES_PER_AREA = 16;

export const lengthKm = ({ from, to }: Link): number => Math.hypot(from.xKm - to.xKm, from.yKm - to.yKm);

/** Three meshed 138 kV areas, each under a 345 kV ring, and joined at both voltages. */
export function layOutNetwork(random: Random): { substations: Substation[]; links: Link[] } {
  const substations: Substation[] = [];
  const links: Link[] = [];
  AREAS.forEach((centre, index) => {
    const towns: Substation[] = [];
    while (towns.length < centre.towns) {
      const radius = AREA_RADIUS_KM * Math.sqrt(random.uniform());
      const town = { ...polar(centre, radius, random.uniform()), area: index + 1, kv: 138 as const };
      const placed = { ...town, number: substations.length + towns.length + 1 };
      if (towns.every((other) => lengthKm({ from: placed, to: other }) > 18)) towns.push(placed);
    }
    const hubs = Array.from({ length: HUBS_PER_AREA }, (_, i): Substation => {
      const spot = { ...towns[0], ...polar(centre, 0.65 * AREA_RADIUS_KM, (i + index / 3) / HUBS_PER_AREA) };
      const [{ to: town }] = shortestFirst([spot], towns);
      const hub = { ...town, kv: 345 as const, number: substations.length + towns.length + i + 1 };
      links.push({ from: hub, to: town });
      return hub;
    });
    links.push(...mesh(towns), ...hubs.map((from, i) => ({ from, to: hubs[(i + 1) % hubs.length] })));
    substations.push(...towns, ...hubs);
  });

  for (let area = 1; area <= AREAS.length; area++) {
    for (const kv of [138, 345]) {
      const inArea = (number: number): Substation[] =>
        substations.filter((s) => s.area === number && s.kv === kv);
      links.push(
        ...shortestFirst(inArea(area), inArea((area % AREAS.length) + 1)).slice(0, kv === 138 ? 2 : 1),
      );
    }
  }
  return {
    substations,
    links: links.sort((a, b) => a.from.number - b.from.number || a.to.number - b.to.number),
  };
}

/** A shortest spanning tree, a second line to each dead end, and the shortest lines left between thinly linked towns. */
function mesh(towns: Substation[]): Link[] {
  const candidates = shortestFirst(towns, towns).filter(({ from, to }) => from.number < to.number);
  const links = new Set<Link>();
  const reached = new Set([towns[0]]);
  while (reached.size < towns.length) {
    const link = candidates.find(({ from, to }) => reached.has(from) !== reached.has(to)) as Link;
    links.add(link);
    reached.add(link.from).add(link.to);
  }
  const degree = (town: Substation): number =>
    [...links].filter(({ from, to }) => from === town || to === town).length;
  for (const link of candidates) if (Math.min(degree(link.from), degree(link.to)) < 2) links.add(link);
  for (const link of candidates) {
    if (links.size < towns.length + EXTRA_LINES_PER_AREA && degree(link.from) + degree(link.to) < 6)
      links.add(link);
  }
  return [...links];
}

function shortestFirst(starts: Substation[], ends: Substation[]): Link[] {
  return starts.flatMap((from) => ends.map((to) => ({ from, to }))).sort((a, b) => lengthKm(a) - lengthKm(b));
}

function polar(
  centre: { xKm: number; yKm: number },
  radiusKm: number,
  turns: number,
): { xKm: number; yKm: number } {
  return {
    xKm: centre.xKm + radiusKm * Math.cos(2 * Math.PI * turns),
    yKm: centre.yKm + radiusKm * Math.sin(2 * Math.PI * turns),
  };
}
