name: Huge index
description: Two vertex cones have index above 2^100, far too many points to list.
vertices:
  - [0, 0]
  - [3^64, 0]
  - [0, 5^44]
