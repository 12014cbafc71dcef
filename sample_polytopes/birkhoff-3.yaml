name: Birkhoff 3×3
description: It counts the 3×3 tables whose rows and columns all sum to t.
variables: [a, b, c, d, e, f, g, h, i]
polytope: birkhoff(3)
