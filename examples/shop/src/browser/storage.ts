// @impure
import type { Cart } from "../common/cart";

export function loadCart(): Cart {
  const saved = localStorage.getItem("cart");
  return saved ? JSON.parse(saved) : { items: [], country: "DE" };
}
