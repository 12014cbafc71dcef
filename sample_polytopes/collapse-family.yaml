name: Period collapse for every n
description: A family of triangles with denominator n, whose counts are all polynomials.
parameters: {n: 5}
vertices:
  - [0, 0]
  - [1, (n-1)/n]
  - [n, 0]
