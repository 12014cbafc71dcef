name: Period collapse
description: One vertex has denominator 4, yet the count is a polynomial.
vertices:
  - [0, 0]
  - [1, 3/4]
  - [4, 0]
