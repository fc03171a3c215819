clauses:
  1:
    rule: require Q[u,h] > 0 for u, h in d
  2:
    rule: require Q[u,h] > 0 for m

#> rules.yaml:3:37: error: clause 1: a requirement is for whole indices, with no `in` and no prime
#>     rule: require Q[u,h] > 0 for u, h in d
#>                                     ^
#>   Name the index alone, as in `for h`, and narrow it with `where`.
#> rules.yaml:5:34: error: clause 2: m is not an index
#>     rule: require Q[u,h] > 0 for m
#>                                  ^
#>   The indices are u, h, d, i, ε, τ, k.
