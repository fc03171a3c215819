symbols:
  POWER[u,h]: {unit: MW}
  ENERGY[u,h]: {unit: MWh}
  A[u,h]: {}
  B[u,h]: {}
  C[u,h]: {}
clauses:
  1:
    rule: A[u,h] = POWR[u,h]
  2:
    rule: B[u,h] = C[u,h]
  3:
    rule: C[u,h] = B[u,h]
  4:
    rule: ENERGY[u,h] = POWER[u,h]

#: Unreadable
title: A Modification with a slip
edits:
  - amend: 4
    rule: ENERGY[u,h] = (POWER[u,h]

#> [unknown-symbol] rules.yaml:9:20: error: clause 1: POWR is not a symbol of this Code
#>     rule: A[u,h] = POWR[u,h]
#>                    ^^^^
#>   Did you mean POWER?
#> [cycle] rules.yaml:11:20: error: clause 2: B[u,h] depends on itself: B[u,h] needs C[u,h] needs B[u,h]
#>     rule: B[u,h] = C[u,h]
#>                    ^
#>     clause 3 reads B[u,h] at rules.yaml:13:20
#>   A rule may read its own value only for the period, event or band before, as in X[u,h-1].
#> [unit-mistake] rules.yaml:15:25: error: clause 4: POWER[u,h] is in MW, but ENERGY[u,h] is in MWh
#>     rule: ENERGY[u,h] = POWER[u,h]
#>                         ^^^^^
#>   They differ by a length of time. Multiply or divide by one, or correct a `unit`.
#> [syntax] Unreadable.yaml:21:25: error: this `(` is never closed
#>     rule: ENERGY[u,h] = (POWER[u,h]
#>                         ^
#>   Add `)` where it ends.
