// @pure
import { countries } from "../browser/countries";
import type { Cents } from "./money";

export function shippingFor(grams: number, country: string): Cents {
  return Math.ceil(grams / 1000) * countries[country].centsPerKilo;
}
