name: Interval
description: The smallest case, where each end adds one sawtooth.
vertices:
  - [1/3]
  - [5/2]
