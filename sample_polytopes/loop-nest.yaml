name: Loop nest
description: How often the body of three nested loops runs, as a formula in n and m.
parameters: {n: 8, m: 3}
constraints:
  - 0 <= i < n
  - 0 <= j <= i
  - 0 <= k <= j; k < m
