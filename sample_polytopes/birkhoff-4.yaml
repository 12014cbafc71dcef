name: Birkhoff 4×4
description: The doubly stochastic 4×4 matrices, of dimension 9 in a space of 16.
constraints:
  - a, b, c, d >= 0
  - e, f, g, h >= 0
  - i, j, k, l >= 0
  - m, n, p, q >= 0
  - a+b+c+d = 1
  - e+f+g+h = 1
  - i+j+k+l = 1
  - m+n+p+q = 1
  - a+e+i+m = 1
  - b+f+j+n = 1
  - c+g+k+p = 1
  - d+h+l+q = 1
