symbols:
  PRICE[h]: {}
  CAP[u,d]: {}
  A[u,h]: {}
  NET[u,d]: {}
clauses:
  1:
    rule: A[u,h] = 2 * PRICE[h]
  2:
    rule: NET[u,d] = sum(CAP[u,d] for h in d)

#> [unused-subscript] rules.yaml:8:13: warning: clause 1: A[u,h] is the same for every u, which its rule never uses
#>     rule: A[u,h] = 2 * PRICE[h]
#>             ^
#>   Remove u from the symbol, or see whether a term has lost it.
#> [unused-subscript] rules.yaml:10:39: warning: clause 2: this sum runs over h, which its terms never use
#>     rule: NET[u,d] = sum(CAP[u,d] for h in d)
#>                                       ^
#>   Range over the index that the terms have. To repeat a value, multiply it by a count(...).
