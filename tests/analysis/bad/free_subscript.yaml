clauses:
  1:
    rule: NET[u,d] = Q[u,h]
  2:
    rule: A[u,h] = BID[u,h,i]

#> rules.yaml:3:26: error: clause 1: nothing says which h is meant
#>     rule: NET[u,d] = Q[u,h]
#>                          ^
#>   Add h to the subscripts on the left, or sum over it: sum(... for h).
#> rules.yaml:5:28: error: clause 2: nothing says which i is meant
#>     rule: A[u,h] = BID[u,h,i]
#>                            ^
#>   Add i to the subscripts on the left, or sum over it: sum(... for i).
