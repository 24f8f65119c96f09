// @pure

/** An amount in the smallest unit of its currency, so that sums are exact. */
export type Cents = number;

export function sum(amounts: Cents[]): Cents {
  return amounts.reduce((total, amount) => total + amount, 0);
}

export function percentOf(amount: Cents, percent: number): Cents {
  return Math.round((amount * percent) / 100);
}
