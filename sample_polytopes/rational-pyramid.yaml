name: Rational pyramid
description: Its apex is both fractional and not simple.
vertices:
  - [0, 0, 0]
  - [1, 0, 0]
  - [0, 1, 0]
  - [1, 1, 0]
  - [1/2, 1/2, 1/2]
