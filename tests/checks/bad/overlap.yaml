symbols:
  Q[u,h]: {}
  Firm[u]: {type: boolean}
  Small[u]: {type: boolean}
  A[u,h]: {}
  B[u]: {}
  C[u,h]: {}
clauses:
  1:
    rule: |
      A[u,h] =
        if Q[u,h] >= 10 then Q[u,h]
        elseif Q[u,h] <= 10 then 0
  2:
    rule: |
      B[u] =
        table Firm[u] | Small[u]
        row true | any gives 1
        row any | true gives 2
        row any | any gives 3
  3:
    rule: C[u,h] = Q[u,h]
  4:
    rule: C[u,h] = 0 when Firm[u]
    notwithstanding: 3
  5:
    rule: C[u,h] = 1 when Small[u]
    notwithstanding: 3

#> [overlap] rules.yaml:13:9: warning: clause 1: this branch and an earlier one can both apply, with different values
#>     elseif Q[u,h] <= 10 then 0
#>     ^^^^^^
#>     For example: Q[u,h] = 10.
#>     Then line 12 gives 10 and line 13 gives 0.
#>   The earlier is taken. Narrow one of the two, so that nothing rests on their order.
#> [overlap] rules.yaml:19:9: warning: clause 2: this row and an earlier one can both apply, with different values
#>     row any | true gives 2
#>     ^^^
#>     For example: Firm[u] = true, Small[u] = true.
#>     Then line 18 gives 1 and line 19 gives 2.
#>   The earlier is taken. Narrow one of the two, so that nothing rests on their order.
#> [overlap] rules.yaml:24:18: warning: clause 4: 4 and 5 both apply, with different values, and neither is notwithstanding the other
#>     rule: C[u,h] = 0 when Firm[u]
#>                  ^
#>     For example: Firm[u] = true, Small[u] = true.
#>   Narrow one `when`, or put notwithstanding on the one that prevails.
