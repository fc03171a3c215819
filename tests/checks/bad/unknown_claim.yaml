symbols:
  Q[u,h]: {at_least: 0}
  X[u,d]: {}
clauses:
  1:
    rule: X[u,d] = sum(Q[u,h] for h in d)

#: Change
title: Change
edits:
  - amend: 1
    rule: X[u,d] = 2 * sum(Q[u,h] / 2 for h in d)
claims:
  - does not change X

#> [unknown-claim] Change.yaml:14:5: warning: it is unknown whether the Modification does not change X
#>     - does not change X
#>       ^^^^^^^^^^^^^^^^^
#>   Try a claim about the symbol that the changed clause defines.
