name: Dedekind triangle
description: The moments at its two sharp corners hold the Dedekind sums s(5, 7) and s(7, 5).
vertices:
  - [0, 0]
  - [5, 0]
  - [0, 7]
