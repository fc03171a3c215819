clauses:
  1:
    rule: A[u,h] = sum(Q[u,h] for k)
  2:
    rule: B[u,h] = Q[u,k]

#> rules.yaml:3:35: error: clause 1: k is not an index
#>     rule: A[u,h] = sum(Q[u,h] for k)
#>                                   ^
#>   The indices are u, h, d, i.
#> rules.yaml:5:24: error: clause 2: k is not an index
#>     rule: B[u,h] = Q[u,k]
#>                        ^
#>   The indices are u, h, d, i.
