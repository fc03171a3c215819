symbols:
  Q[u,h]: {at_least: 0}
  X[u,h]: {}
clauses:
  1:
    rule: X[u,h] = Q[u,h]

#: Change
title: Change
edits:
  - amend: 1
    rule: X[u,h] = 2 * Q[u,h]
claims:
  - never lowers X

#> [proved-claim] Change.yaml:14:5: note: proved: the Modification never lowers X
#>     - never lowers X
#>       ^^^^^^^^^^^^^^
