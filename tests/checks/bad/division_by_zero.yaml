symbols:
  Q[u,h]: {at_least: 0}
  SIZE: {value: 4}
  NET[u,h]: {}
  A[u,h]: {}
  B[u,h]: {}
  C[u,h]: {}
  D[u,h]: {}
clauses:
  1:
    rule: NET[u,h] = Q[u,h] - 30
  2:
    rule: A[u,h] = if Q[u,h] > 0 then 1 / NET[u,h] else 0
  3:
    rule: B[u,h] = Q[u,h] / SIZE
  4:
    rule: C[u,h] = Q[u,h] / sum(Q[u',h] for u')
  5:
    rule: D[u,h] = 1 / (Q[u,h] - Q[u,h-1])

#> [division-by-zero] rules.yaml:13:43: warning: clause 2: the divisor NET[u,h] can be zero
#>     rule: A[u,h] = if Q[u,h] > 0 then 1 / NET[u,h] else 0
#>                                           ^^^
#>     For example: Q[u,h] = 30, NET[u,h] = 0.
#>   Give that case a branch of its own, or rule it out with at_least or a require.
#> [division-by-zero] rules.yaml:15:29: warning: clause 3: the divisor SIZE can be zero
#>     rule: B[u,h] = Q[u,h] / SIZE
#>                             ^^^^
#>     For example: SIZE = 0.
#>   Give that case a branch of its own, or rule it out with at_least or a require.
#> [division-by-zero] rules.yaml:17:29: warning: clause 4: the divisor sum(Q[u',h] for u') can be zero
#>     rule: C[u,h] = Q[u,h] / sum(Q[u',h] for u')
#>                             ^^^
#>     For example: sum(Q[u',h] for u') = 0.
#>     That follows from: Q = 0.
#>   Give that case a branch of its own, or rule it out with at_least or a require.
#> [division-by-zero] rules.yaml:19:32: warning: clause 5: the divisor Q[u,h] - Q[u,h - 1] can be zero
#>     rule: D[u,h] = 1 / (Q[u,h] - Q[u,h-1])
#>                                ^
#>     For example: Q[u,h] = 1, Q[u,h - 1] = 1.
#>   Give that case a branch of its own, or rule it out with at_least or a require.
