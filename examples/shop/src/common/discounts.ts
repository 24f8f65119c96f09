// @pure
import { isPast } from "../util/dates";
import { warn } from "../util/log";
import { percentOf, type Cents } from "./money";

const coupons = new Map([
  ["WELCOME", { percent: 10, lastDay: "2030-12-31" }],
  ["SPRING", { percent: 25, lastDay: "2025-05-31" }],
]);

export function discountOn(amount: Cents, code: string): Cents {
  const coupon = coupons.get(code);
  if (!coupon) {
    warn(`Unknown coupon ${code}`);
    return 0;
  }
  return isPast(coupon.lastDay) ? 0 : percentOf(amount, coupon.percent);
}
