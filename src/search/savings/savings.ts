/** What moves of masters would save, under one rule for slaves. It keeps the masters that it was given current. */
export interface Savings {
  readonly tolerance: number;
  readonly promising: Uint8Array;
  saving(user: number, cloud: number): number;
  holds(user: number, cloud: number): boolean;
  move(user: number, cloud: number): void;
  exchangeSaving(user: number, friend: number, floor: number): number;
}
