name: Knapsack
description: The ways to pay t with coins of 6, 9 and 20; the last t with none is 43.
constraints:
  - x, y, z >= 0
  - 6x + 9y + 20z = 1
t: 100
