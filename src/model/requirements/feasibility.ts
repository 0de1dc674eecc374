// A placement is feasible if it meets every requirement. Nothing else combines the verdicts on them.

/** The verdicts on one placement, as scores, records and JSON have them. */
export interface Feasibility {
  readonly meetsQos: boolean;
  /** True without a limit. Absent from what the first release stored, which knew no capacity. */
  readonly meetsCapacity?: boolean;
}

const VERDICT_ON = { QoS: "meetsQos", capacity: "meetsCapacity" } as const;

/** By the name that tables and sentences give it. */
export type Requirement = keyof typeof VERDICT_ON;

export const REQUIREMENTS = Object.keys(VERDICT_ON) as readonly Requirement[];

/** Where there is no verdict, there was nothing to miss. */
export const meets = (one: Partial<Feasibility>, requirement: Requirement): boolean =>
  one[VERDICT_ON[requirement]] !== false;

export const isFeasible = (one: Partial<Feasibility>): boolean => REQUIREMENTS.every((name) => meets(one, name));

/** The verdicts of a run that failed. */
export const MEETS_NOTHING: Required<Feasibility> = { meetsQos: false, meetsCapacity: false };

/** Several runs, samples or months meet a requirement only if each of them does. */
export function feasibilityOfAll(all: readonly Partial<Feasibility>[]): Required<Feasibility> {
  const always = (requirement: Requirement): boolean => all.every((one) => meets(one, requirement));
  return { meetsQos: always("QoS"), meetsCapacity: always("capacity") };
}

/** What any of them misses, in words: "QoS", "capacity" or "QoS and capacity". */
export const missedBy = (all: readonly Partial<Feasibility>[]): string =>
  REQUIREMENTS.filter((name) => !meets(feasibilityOfAll(all), name)).join(" and ");
