import { formatPrice } from "../util/format";
import { orderNumber } from "../util/ids";
import { total, type Cart } from "./cart";
import { catalog } from "./catalog";

/** @pure */
export function receiptFor(cart: Cart): string {
  const lines = cart.items.map((item) => catalog[item].name);
  return [`Order ${orderNumber()}`, ...lines, `Total ${formatPrice(total(cart))}`].join("\n");
}
