symbols:
  A[h]: {}
  PRICE[h]: {}
clauses:
  1:
    rule: A[h] = PRICE[h] * PRICE[h]

#: Absent
title: Quotes what is not there
edits:
  - {amend: 1, replace: 2, with: 3}

#: Ambiguous
title: Quotes what is there twice
edits:
  - {amend: 1, replace: "PRICE[h]", with: 3}

#> [absent-target] Absent.yaml:11:25: error: clause 1: Absent replaces `2`, which is not in the text it was drafted against
#>     - {amend: 1, replace: 2, with: 3}
#>                           ^
#>     The clause reads:
#>       A[h] = PRICE[h] * PRICE[h]
#>   Copy a whole part of the text above. If another Modification writes it, name that one under `requires`.
#> [ambiguous-target] Ambiguous.yaml:16:25: error: clause 1: Ambiguous replaces `PRICE[h]`, which is there 2 times
#>     - {amend: 1, replace: "PRICE[h]", with: 3}
#>                           ^^^^^^^^^^
#>     The clause reads:
#>       A[h] = PRICE[h] * PRICE[h]
#>   Quote more of the text, or say which with `occurrence: 1` or `occurrence: all`.
