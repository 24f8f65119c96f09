// @pure
import type { Cents } from "./money";

export interface Product {
  name: string;
  price: Cents;
  grams: number;
}

export const catalog: Record<string, Product> = {
  kettle: { name: "Gooseneck kettle", price: 4900, grams: 850 },
  grinder: { name: "Hand grinder", price: 7400, grams: 520 },
  filters: { name: "Paper filters", price: 650, grams: 140 },
};
