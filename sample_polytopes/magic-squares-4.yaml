name: Magic squares 4×4
description: The 4×4 squares of line sum t, repeats allowed, have a count of period 2.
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
  - a+f+k+q = 1
  - d+g+j+m = 1
t: 34
