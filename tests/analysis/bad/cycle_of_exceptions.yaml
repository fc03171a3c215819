clauses:
  1:
    rule: A[u,h] = 1 when Running[u,h]
    notwithstanding: [2]
  2:
    rule: A[u,h] = 2 when Q[u,h] > 0
    notwithstanding: [1]

#> rules.yaml:2:3: error: clause 1: notwithstanding goes round in a circle, through 1 and 2
#>     1:
#>     ^
#>   Keep notwithstanding only on the clause that is to prevail.
