clauses:
  1:
    rule: A[u,h] = NET[u,d]
  2:
    rule: NET[u,d] = sum(A[u,h] for h in d)

#> rules.yaml:3:20: error: clause 1: A[u,h] depends on itself: A[u,h] needs NET[u,d] needs A[u,h]
#>     rule: A[u,h] = NET[u,d]
#>                    ^^^
#>     clause 2 reads A[u,h] at rules.yaml:5:26
#>   A rule may read its own value only for the period, event or band before, as in X[u,h-1].
