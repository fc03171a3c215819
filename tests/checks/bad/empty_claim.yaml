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
  - never raises X assuming Q[u,h] < 0

#> [empty-claim] Change.yaml:14:5: warning: this claim is about no case at all, so it says nothing
#>     - never raises X assuming Q[u,h] < 0
#>       ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
#>   Correct its condition.
