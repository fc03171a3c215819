clauses:
  1:
    rule: A[u,h] = abs(1, 2)
  2:
    rule: B[u,h] = round(Q[u,h], 0.5)
  3:
    rule: Running[u,h] = given(Q[u,h] + 1)

#> rules.yaml:3:20: error: clause 1: abs has the wrong number of arguments
#>     rule: A[u,h] = abs(1, 2)
#>                    ^^^
#>   Write abs(x).
#> rules.yaml:5:34: error: clause 2: round needs a whole number of places, from -12 to 12
#>     rule: B[u,h] = round(Q[u,h], 0.5)
#>                                  ^^^
#>   For cents, write round(x, 2).
#> rules.yaml:7:39: error: clause 3: only a symbol can be given or not
#>     rule: Running[u,h] = given(Q[u,h] + 1)
#>                                       ^
#>   Test each symbol by itself.
