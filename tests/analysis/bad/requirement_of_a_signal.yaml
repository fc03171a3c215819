clauses:
  1:
    rule: require MW[u,τ] >= 0

#> rules.yaml:3:11: error: clause 1: a requirement is for rows, and continuous time has none
#>     rule: require MW[u,τ] >= 0
#>           ^^^^^^^
#>   Use all(... for τ in h).
