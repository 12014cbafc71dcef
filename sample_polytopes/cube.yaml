name: Unit cube
description: It has (t + 1)^3 points, and its h* lists the Eulerian numbers 1, 4, 1.
constraints:
  - 0 <= x, y, z <= 1
