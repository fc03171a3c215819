clauses:
  1:
    rule: A[u,h] = 1
  2:
    rule: A[u,h] = 2
  3:
    rule: B[u,h] = 1
  4:
    rule: B[u,h] = 2 when Running[u,h]

#> rules.yaml:4:3: error: clause 2: 1 and 2 both define A[u,h], and neither gives way to the other
#>     2:
#>     ^
#>     1 is at rules.yaml:2:3
#>   If 2 is an exception, give it notwithstanding: [1].
#> rules.yaml:8:3: error: clause 4: 3 and 4 both define B[u,h], and neither gives way to the other
#>     4:
#>     ^
#>     3 is at rules.yaml:6:3
#>   If 4 is an exception, give it notwithstanding: [3].
