clauses:
  1:
    rule: A[u,h] = if Region[u] < South then 1 else 0
  2:
    rule: Running[u,h] = max(true, false)

#> rules.yaml:3:33: error: clause 1: only numbers and times are in order, and this compares one of North or South
#>     rule: A[u,h] = if Region[u] < South then 1 else 0
#>                                 ^
#>   Compare these with = or !=.
#> rules.yaml:5:26: error: clause 2: max needs numbers or times, not true or false
#>     rule: Running[u,h] = max(true, false)
#>                          ^^^
#>   Join conditions with `and` or `or`, and choose between names with `if`.
