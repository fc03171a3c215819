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
  - never raises X

#> [false-claim] Change.yaml:14:5: error: it is not true that the Modification never raises X
#>     - never raises X
#>       ^^^^^^^^^^^^^^
#>     For example, with Q[u,h] = 1, X[u,h] goes from 1 to 2.
#>   Correct the edits, or narrow the claim with `assuming …`.
