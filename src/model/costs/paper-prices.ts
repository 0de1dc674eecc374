/** The paper's prices: storing for a month, and sending between clouds. A cloud's price weight multiplies both. */
export const DOLLARS_PER_GIGABYTE = { storage: 0.125, traffic: 0.12 } as const;

export type FlatPrices = Readonly<Record<keyof typeof DOLLARS_PER_GIGABYTE, number>>;
