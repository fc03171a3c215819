clauses:
  1:
    rule: A[u,h] = A[u,h] + 1

#> rules.yaml:3:20: error: clause 1: A[u,h] depends on itself: A[u,h] needs A[u,h]
#>     rule: A[u,h] = A[u,h] + 1
#>                    ^
#>   A rule may read its own value only for the period, event or band before, as in X[u,h-1].
