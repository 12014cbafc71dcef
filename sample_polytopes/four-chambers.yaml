name: Four chambers
description: A square of side n, cut at height m. Its count has four formulas, one for each shape.
parameters: {n: 3, m: 5}
constraints:
  - 0 <= x, y <= n
  - x + 2y <= m
