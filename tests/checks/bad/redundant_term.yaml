symbols:
  A[h]: {}
  B[h]: {}
  X[h]: {}
  Y[h]: {}
  Z[h]: {}
clauses:
  1:
    rule: X[h] = A[h] + B[h] - A[h] + B[h]
  2:
    rule: Y[h] = max(A[h], A[h]) * max(min(B[h], 0), 0)
  3:
    rule: Z[h] = if A[h] > 0 then B[h] * B[h] else B[h] * B[h]

#> [redundant-term] rules.yaml:9:32: warning: clause 1: A[h] is taken from itself
#>     rule: X[h] = A[h] + B[h] - A[h] + B[h]
#>                                ^
#>   See whether another symbol, sign or number was meant.
#> [redundant-term] rules.yaml:9:39: warning: clause 1: B[h] is counted twice
#>     rule: X[h] = A[h] + B[h] - A[h] + B[h]
#>                                       ^
#>   See whether another symbol, sign or number was meant.
#> [redundant-term] rules.yaml:11:28: warning: clause 2: A[h] is in this max twice
#>     rule: Y[h] = max(A[h], A[h]) * max(min(B[h], 0), 0)
#>                            ^
#>   See whether another symbol, sign or number was meant.
#> [redundant-term] rules.yaml:11:40: warning: clause 2: min(B[h], 0) makes no difference, as the max is always 0
#>     rule: Y[h] = max(A[h], A[h]) * max(min(B[h], 0), 0)
#>                                        ^^^
#>   See whether another symbol, sign or number was meant.
#> [redundant-term] rules.yaml:13:18: warning: clause 3: every branch gives the same value
#>     rule: Z[h] = if A[h] > 0 then B[h] * B[h] else B[h] * B[h]
#>                  ^^
#>   See whether another symbol, sign or number was meant.
