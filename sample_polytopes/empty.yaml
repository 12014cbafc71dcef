name: Empty polytope
description: No point meets all three constraints, so every count is 0.
constraints:
  - x >= 1
  - y >= 1
  - x + y <= 1
