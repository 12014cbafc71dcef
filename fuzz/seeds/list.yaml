vertices: [[0], [1]]
---
constraints: [0 <= x <= 2]
...
