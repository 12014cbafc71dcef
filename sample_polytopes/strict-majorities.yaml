name: Condorcet's paradox
description: The ways for t voters to rank A, B and C so that A beats B, B beats C and C beats A.
variables: [abc, acb, bac, bca, cab, cba]
constraints:
  - abc, acb, bac, bca, cab, cba >= 0
  - abc + acb + bac + bca + cab + cba = 1
  - abc + acb + cab > 1/2  # A beats B
  - abc + bac + bca > 1/2  # B beats C
  - bca + cab + cba > 1/2  # C beats A
t: 25
