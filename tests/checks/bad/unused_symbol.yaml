symbols:
  PRICE[h]: {}
  PRICE[d]: {}
  CAP: {value: 100}
  A[h]: {}
clauses:
  1:
    rule: A[h] = min(PRICE[h], CAP)

#: NoCap
title: Remove the cap
edits:
  - amend: 1
    replace: min(PRICE[h], CAP)
    with: PRICE[h]

#> [unused-symbol] rules.yaml:3:3: warning: no clause uses PRICE[d]
#>     PRICE[d]: {}
#>     ^^^^^^^^
#>   Remove it, or see whether a rule names another symbol in its place.
#> [unused-symbol] rules.yaml:4:3: note: CAP is no longer used
#>     CAP: {value: 100}
#>     ^^^
#>     This is so with NoCap applied.
