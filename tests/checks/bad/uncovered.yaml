symbols:
  Q[u,h]: {}
  Fuel[u]: {values: [Wind, Gas, Coal]}
  A[u,h]: {}
  B[u]: {}
  C[u,h]: {}
  D[u,h]: {}
  E[u,d]: {}
clauses:
  1:
    rule: A[u,h] = if Q[u,h] > 0 then 1 elseif Q[u,h] < 0 then -1
  2:
    rule: |
      B[u] =
        table Fuel[u]
        row Wind gives 0
        row Gas gives 1
  3:
    rule: C[u,h] = if Q[u,h] != 250 then 1
    practice: {value: 0, note: Statements show 0.}
  4:
    rule: D[u,h] = 1 when Q[u,h] > 10
  5:
    rule: D[u,h] = 2 when Q[u,h] < 10
  6:
    rule: E[u,d] = sum((if Q[u,h] >= 0 then Q[u,h]) for h in d)

#> [uncovered] rules.yaml:11:20: warning: clause 1: no branch covers this case
#>     rule: A[u,h] = if Q[u,h] > 0 then 1 elseif Q[u,h] < 0 then -1
#>                    ^^
#>     For example: Q[u,h] = 0.
#>   Cover it, or say that it has no value: else undefined "why".
#> [uncovered] rules.yaml:15:9: warning: clause 2: no row of the table covers this case
#>     table Fuel[u]
#>     ^^^^^
#>     For example: Fuel[u] = Coal.
#>   Cover it, or say that it has no value: else undefined "why".
#> [uncovered] rules.yaml:19:11: warning: clause 3: the rule leaves a case uncovered, and only practice gives it a value
#>     rule: C[u,h] = if Q[u,h] != 250 then 1
#>           ^
#>     For example: Q[u,h] = 250.
#>   Cover it in the rule, so that the Code says what is done.
#> [uncovered] rules.yaml:22:11: warning: clause 4: no `when` covers this case, and D[u,h] has no general rule
#>     rule: D[u,h] = 1 when Q[u,h] > 10
#>           ^
#>     For example: Q[u,h] = 10.
#>   Cover it, or give the symbol a general rule or a default.
#> [uncovered] rules.yaml:26:25: warning: clause 6: no branch covers this case
#>     rule: E[u,d] = sum((if Q[u,h] >= 0 then Q[u,h]) for h in d)
#>                         ^^
#>     For example: Q[u,h] = -1.
#>   Cover it, or say that it has no value: else undefined "why".
