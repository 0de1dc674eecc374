// Writes down, for tsc, what it means for each old export to be still there and compatible.

/** Users write these, so today's may take more. */
const WRITTEN =
  /Options$|^(Settings|Experiment|LatencyTarget|Strategy|StrategyResult|OptionSpecs?|Counters|ExternalCommand)$/;
/** Users both write and read these, so today's may only gain optional members. All others are only read. */
const WRITTEN_AND_READ =
  /^(Problem|Dataset|Activity|Cloud|Graph|Placement|QosRequirement|StrategyContext|Random|UserData|Sets|Reads|Tiers)$/;

function typeClaims(name) {
  const [old, now] = [`old.${name}`, `now.${name}`];
  return [
    `NoneGone<Exclude<Paths<${old}>, Paths<${now}>>>`,
    ...(WRITTEN.test(name) || WRITTEN_AND_READ.test(name) ? [`Fits<${old}, ${now}>`] : []),
    ...(WRITTEN.test(name) ? [] : [`Fits<Strict<${now}>, Strict<${old}>>`]),
  ];
}

function valueClaims(name) {
  const [old, now] = [`typeof old.${name}`, `typeof now.${name}`];
  const kept = `NoneGone<Exclude<Paths<${old}>, Paths<${now}>>>`;
  // It returns its argument, so its result may widen with it.
  if (name === "defineStrategy") return [kept, `Fits<Parameters<${old}>, Parameters<${now}>>`];
  // A state can only come from today's constructor.
  if (name === "repairQos") return [kept, `Fits<${now}, WithFirst<${old}, now.PlacementState>>`];
  if (!/^[A-Z][a-z]/.test(name)) return [kept, `Fits<${now}, ${old}>`];
  return [
    kept,
    `Fits<${now}, new (...args: ConstructorParameters<${old}>) => unknown>`,
    `Fits<Strict<now.${name}>, Strict<old.${name}>>`,
    `Fits<Strict<Omit<${now}, "prototype">>, Strict<Omit<${old}, "prototype">>>`,
  ];
}

/** The lines of a module that compiles only if today's entry point can stand in for the old one. */
export function claimsFor(specifier, { declarations, values, types }) {
  const claims = [...Object.keys(values).flatMap(valueClaims), ...types.flatMap(typeClaims)];
  return [
    `import type * as old from "./${declarations.replace(/\.d\.ts$/, ".js")}";`,
    `import type * as now from "${specifier}";`,
    'import type { Fits, NoneGone, Paths, Strict, WithFirst } from "./type-checks.js";',
    ...claims.map((claim, at) => `type Claim${at} = ${claim};`),
  ];
}
