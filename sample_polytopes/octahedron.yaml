name: Octahedron
description: Four edges meet at each vertex, so every cone must be triangulated.
vertices:
  - [1, 0, 0]
  - [-1, 0, 0]
  - [0, 1, 0]
  - [0, -1, 0]
  - [0, 0, 1]
  - [0, 0, -1]
