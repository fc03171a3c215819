clauses:
  1:
    rule: A[u,h] = mx(Q[u,h], 0)
  2:
    rule: B[u,h] = Q(u, h)
  3:
    rule: C[u,h] = sum(Q[u,h], 1)
  4:
    rule: NET[u,d] = median(Q[u,h] for h in d)

#> rules.yaml:3:20: error: clause 1: mx is not a function
#>     rule: A[u,h] = mx(Q[u,h], 0)
#>                    ^^
#>   Did you mean max?
#> rules.yaml:5:20: error: clause 2: Q is not a function
#>     rule: B[u,h] = Q(u, h)
#>                    ^
#>   Subscripts go in square brackets, and multiplying needs *.
#> rules.yaml:7:20: error: clause 3: sum needs an index to range over
#>     rule: C[u,h] = sum(Q[u,h], 1)
#>                    ^^^
#>   Write sum(... for h in d).
#> rules.yaml:9:22: error: clause 4: median cannot range over an index
#>     rule: NET[u,d] = median(Q[u,h] for h in d)
#>                      ^^^^^^
#>   Use one of sum, mean, any, all, count, min, max, first, last.
