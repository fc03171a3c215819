clauses:
  1:
    rule: A[u,h] = B[u,h] + 1
  2:
    rule: B[u,h] = C[u,h]
  3:
    rule: C[u,h] = A[u,h]

#> rules.yaml:3:20: error: clause 1: A[u,h] depends on itself: A[u,h] needs B[u,h] needs C[u,h] needs A[u,h]
#>     rule: A[u,h] = B[u,h] + 1
#>                    ^
#>     clause 2 reads C[u,h] at rules.yaml:5:20
#>     clause 3 reads A[u,h] at rules.yaml:7:20
#>   A rule may read its own value only for the period, event or band before, as in X[u,h-1].
