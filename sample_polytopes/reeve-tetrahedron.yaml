name: Reeve tetrahedron
description: It has no lattice points but its corners, and a negative linear coefficient.
vertices:
  - [0, 0, 0]
  - [1, 0, 0]
  - [0, 1, 0]
  - [1, 1, 13]
