export const EPSILON = 0.1;

/** What each method promises beyond `lower <= distance <= upper`, on `n` vertices. */
export const PROMISES = {
  mwu: ({ lower, upper }) => upper <= (1 + EPSILON) * lower,
  peeling: ({ lower }, distance) => lower >= distance / (2 + EPSILON),
  "vertex-query": ({ lower }, distance, n) => lower >= distance / 3 - EPSILON * n,
  exact: ({ lower, upper }) => lower === upper,
};

export const brackets = ({ lower, upper }, distance) => lower <= distance && distance <= upper;
