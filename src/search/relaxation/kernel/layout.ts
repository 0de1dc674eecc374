// Sizes and addresses, which the host sets. ../vector/memory-plan.ts says what lies at each address.

export let userCount: u32;
export let cloudCount: u32;
export let tierCount: u32;
export let minReplicas: u32;
/** A row has a float for each cloud, padded to whole vectors. */
export let rowBytes: u32;
export let laneCount: u32;
export let blockCount: u32;
export let scratchBytes: u32;
export let isLimited: u32;

export let blocks: u32;
export let offsets: u32;
export let members: u32;
export let charges: u32;
export let limits: u32;
export let costs: u32;
export let levels: u32;
export let dualSteps: u32;
export let replicaValues: u32;
export let settled: u32;
export let restless: u32;
export let inboxes: u32;
export let scratch: u32;

export let paid: u32;
export let shares: u32;
export let extrapolated: u32;
export let primalSteps: u32;
export let moved: u32;
export let ranks: u32;
export let pins: u32;
export let rankPrices: u32;
export let cloudPrices: u32;
export let tallies: u32;
