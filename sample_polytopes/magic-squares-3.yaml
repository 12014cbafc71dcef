name: Magic squares 3×3
description: There are magic squares of line sum t only when 3 divides t.
constraints:
  - a, b, c >= 0
  - d, e, f >= 0
  - g, h, i >= 0
  - a + b + c = 1
  - d + e + f = 1
  - g + h + i = 1
  - a + d + g = 1
  - b + e + h = 1
  - c + f + i = 1
  - a + e + i = 1
  - c + e + g = 1
t: 15
