import type { Cents } from "../common/money";
import { warn } from "./log";

export function formatPrice(amount: Cents): string {
  if (amount < 0) warn(`Negative price ${amount}`);
  return `€${(amount / 100).toFixed(2)}`;
}
