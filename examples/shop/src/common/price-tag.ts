// @pure
import { formatPrice } from "../util/format";
import type { Product } from "./catalog";

export function priceTag(product: Product): string {
  return `${product.name}, ${formatPrice(product.price)}`;
}
