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
  - is fair to all

#> [bad-claim] Change.yaml:14:5: error: this is not a claim that can be checked
#>     - is fair to all
#>       ^^^^^^^^^^^^^^
#>   Write `never lowers X`, `never raises X`, `does not change X` or `changes X only when …`. Any of them may end with `assuming …`.
