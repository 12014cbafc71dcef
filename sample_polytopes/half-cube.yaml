name: Cube of side 1/2
description: A smooth shape with fractional vertices, whose count steps up only at even t.
constraints:
  - 0 <= x, y, z <= 1/2
