clauses:
  1:
    rule: A[u,h] = Q[u,h] * Running[u,h]
  2:
    rule: B[u,h] = if Q[u,h] then 1 else 0
  3:
    rule: C[u,h] = Region[u] + 1
  4:
    rule: NET[u,d] = d

#> rules.yaml:3:29: error: clause 1: this is true or false, where a number is needed
#>     rule: A[u,h] = Q[u,h] * Running[u,h]
#>                             ^^^^^^^
#>   Write (if ... then 1 else 0), or declare the result with type: boolean.
#> rules.yaml:5:23: error: clause 2: this is a number, where true or false is needed
#>     rule: B[u,h] = if Q[u,h] then 1 else 0
#>                       ^
#>   Compare it with something, as in X > 0.
#> rules.yaml:7:20: error: clause 3: this is one of North or South, where a number is needed
#>     rule: C[u,h] = Region[u] + 1
#>                    ^^^^^^
#>   Give each name its number with `if` or a table.
#> rules.yaml:9:22: error: clause 4: this is a member of d, where a number is needed
#>     rule: NET[u,d] = d
#>                      ^
#>   Use minutes(a, b) or hours(a, b) for the time between two instants.
