name: Notched square
description: A region of several parts, with a strict side and without its diagonal.
constraints:
  - 0 <= x, y <= 1
  - 2x <= 1 or 2y < 1
  - x != y
t: 6
