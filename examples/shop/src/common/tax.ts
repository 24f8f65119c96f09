// @pure
import { countries } from "../browser/countries";
import { percentOf, type Cents } from "./money";

export function taxOn(amount: Cents, country: string): Cents {
  return percentOf(amount, countries[country].taxPercent);
}
