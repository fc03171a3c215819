clauses:
  1:
    rule: A[u,h] = sum(Q[u,h] for m)
  2:
    rule: B[u,h] = Q[u,m]

#> rules.yaml:3:35: error: clause 1: m is not an index
#>     rule: A[u,h] = sum(Q[u,h] for m)
#>                                   ^
#>   The indices are u, h, d, i, ε, τ, k.
#> rules.yaml:5:24: error: clause 2: m is not an index
#>     rule: B[u,h] = Q[u,m]
#>                        ^
#>   The indices are u, h, d, i, ε, τ, k.
