// What floating point may get wrong, and what is allowed for it.

/** Sums of the same values in another order differ by less than this share, so totals this close are equal. */
export const SUM_TOLERANCE = 1e-9;

/** In floating point 0.55 · 100 is a hair above 55 and 0.29 · 100 a hair below 29. Both must still mean whole users. */
const PRODUCT_TOLERANCE = 1e-14;

export const roundedUp = (users: number): number => Math.ceil(users * (1 - PRODUCT_TOLERANCE));
export const roundedDown = (users: number): number => Math.floor(users * (1 + PRODUCT_TOLERANCE));
