name: Single point
description: Its dilate is a lattice point only when 6 divides t.
vertices:
  - [1/2, 2/3]
