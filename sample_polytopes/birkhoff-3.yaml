name: Birkhoff 3×3
description: It counts the 3×3 tables whose rows and columns all sum to t.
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
