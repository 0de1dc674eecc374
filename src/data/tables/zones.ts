// How far ahead of UTC a clock is, from what follows it in a time.

const [MINUTE, DAY] = [60_000, 86_400_000];
/** An offset decides, whatever name follows it. */
const OFFSET = /^(?:UTC?|GMT)?\s*([+−-])(0\d|1[0-4]|\d(?!\d))(?::?([0-5]\d))?(?::00)?(?:\s*[[(].*|\s+[\w+/-]+)?$/i;
const UNIVERSAL = /^(Z|UTC?|GMT)?(\[.*)?$/i;
/** In hours. CST, IST and BST are missing, since each stands for several zones. */
const ABBREVIATED: Readonly<Record<string, number>> = {
  PST: -8,
  PDT: -7,
  MST: -7,
  MDT: -6,
  CDT: -5,
  EST: -5,
  EDT: -4,
  CET: 1,
  CEST: 2,
  EET: 2,
  EEST: 3,
  JST: 9,
  KST: 9,
  AEST: 10,
  AEDT: 11,
};

/** As in "time (PST)". One that stands for several zones counts too, so that its times are refused. */
export function zoneInHeading(heading: string): string | undefined {
  const inside = /[([]\s*([^()[\]]+?)\s*[)\]]/.exec(heading)?.[1];
  return inside && (/^[A-Z]{1,3}T$/.test(inside) || offsetOf(inside, 0) !== undefined) ? inside : undefined;
}

const formats = new Map<string, Intl.DateTimeFormat>();

function offsetAt(timeZone: string, instant: number): number | undefined {
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  formats.set(timeZone, format);
  return offsetOf(format.format(instant).replace(/.*GMT/, ""), instant);
}

/** None for the hour that a change of the clocks repeats or skips. */
function offsetIn(place: string, wallTime: number): number | undefined {
  try {
    const around = new Set([-DAY, DAY].map((shift) => offsetAt(place, wallTime + shift)));
    const fitting = [...around].filter((offset) => offsetAt(place, wallTime - (offset ?? 0)) === offset);
    return fitting.length === 1 ? fitting[0] : undefined;
  } catch {
    return undefined;
  }
}

/** In milliseconds, where the clock shows `wallTime`. No zone means UTC. Undefined if the zone leaves doubt. */
export function offsetOf(zone: string, wallTime: number): number | undefined {
  if (zone === "" || zone === "Z") return 0;
  const [, sign, hours, minutes = 0] = OFFSET.exec(zone) ?? [];
  if (sign !== undefined) return (sign === "+" ? MINUTE : -MINUTE) * (60 * Number(hours) + Number(minutes));
  const name = zone.replace(/^[[(]|[\])]$/g, "");
  if (name.includes("/") && !name.includes("[")) return offsetIn(name, wallTime);
  if (Object.hasOwn(ABBREVIATED, name)) return 60 * MINUTE * ABBREVIATED[name];
  return UNIVERSAL.test(name) ? 0 : undefined;
}
