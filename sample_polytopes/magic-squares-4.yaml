name: Magic squares 4×4
description: The 4×4 squares of line sum t, repeats allowed, have a count of period 2.
variables: [a, b, c, d, e, f, g, h, i, j, k, l, m, n, p, q]
polytope: magic(4)
t: 34
