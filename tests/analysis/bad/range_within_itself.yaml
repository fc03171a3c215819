clauses:
  1:
    rule: A[u,h] = sum(Q[u,h] for u, h in k)
  2:
    rule: NET[u,d] = sum(Q[u,h] for d', h in d'-1)

#> rules.yaml:3:43: error: clause 1: k depends on another index of the same range
#>     rule: A[u,h] = sum(Q[u,h] for u, h in k)
#>                                           ^
#>   Put one range inside the other.
#> rules.yaml:5:48: error: clause 2: d' - 1 depends on another index of the same range
#>     rule: NET[u,d] = sum(Q[u,h] for d', h in d'-1)
#>                                                ^
#>   Put one range inside the other.
