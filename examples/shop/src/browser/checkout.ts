// @impure
import { total } from "../common/cart";
import { catalog } from "../common/catalog";
import { priceTag } from "../common/price-tag";
import { formatPrice } from "../util/format";
import { countries } from "./countries";
import { loadCart } from "./storage";

const cart = loadCart();
document.body.innerText = [
  ...cart.items.map((item) => priceTag(catalog[item])),
  `Delivered to ${countries[cart.country].name}: ${formatPrice(total(cart))}`,
].join("\n");
