name: Unit square
description: A product of intervals, with (t + 1)^2 points.
constraints:
  - 0 <= x, y <= 1
