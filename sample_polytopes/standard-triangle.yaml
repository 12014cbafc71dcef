name: Standard triangle
description: Every vertex cone has index 1, and the counts are the triangular numbers.
vertices:
  - [0, 0]
  - [1, 0]
  - [0, 1]
