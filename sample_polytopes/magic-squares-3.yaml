name: Magic squares 3×3
description: There are magic squares of line sum t only when 3 divides t.
variables: [a, b, c, d, e, f, g, h, i]
polytope: magic(3)
t: 15
