name: Rational triangle
description: Three fractional vertices give a quasi-polynomial of period 4.
z: [1, 0]
vertices:
  - [-1/2, -1/4]
  - [7/2, 3/4]
  - [3/2, 11/4]
