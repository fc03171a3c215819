clauses:
  1:
    rule: A[u,h] = A[u,h-2]

#> rules.yaml:3:20: error: clause 1: A[u,h] depends on itself, and not just on its previous value
#>     rule: A[u,h] = A[u,h-2]
#>                    ^
#>   A rule may read its own value only for the period, event or band before, as in X[u,h-1].
