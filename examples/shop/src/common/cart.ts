import { catalog } from "./catalog";
import { discountOn } from "./discounts";
import { sum, type Cents } from "./money";
import { shippingFor } from "./shipping";
import { taxOn } from "./tax";

export interface Cart {
  items: string[];
  country: string;
  coupon?: string;
}

/** @pure */
export function subtotal(cart: Cart): Cents {
  return sum(cart.items.map((item) => catalog[item].price));
}

/** @pure */
export function total(cart: Cart): Cents {
  const goods = subtotal(cart);
  const net = cart.coupon ? goods - discountOn(goods, cart.coupon) : goods;
  const grams = cart.items.reduce((weight, item) => weight + catalog[item].grams, 0);
  return net + taxOn(net, cart.country) + shippingFor(grams, cart.country);
}
