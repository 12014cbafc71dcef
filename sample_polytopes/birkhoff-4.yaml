name: Birkhoff 4×4
description: The doubly stochastic 4×4 matrices, of dimension 9 in a space of 16.
variables: [a, b, c, d, e, f, g, h, i, j, k, l, m, n, p, q]
polytope: birkhoff(4)
