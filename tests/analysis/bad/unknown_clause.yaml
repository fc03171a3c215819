clauses:
  1:
    rule: A[u,h] = 1
  2:
    rule: A[u,h] = 2 when Running[u,h]
    notwithstanding: [9]
  3:
    rule: B[u,h] = 2
    for_purposes_of: [1A]

#> rules.yaml:4:3: error: clause 2: there is no clause 9
#>     2:
#>     ^
#>   Cite a clause of this version by its number.
#> rules.yaml:7:3: error: clause 3: there is no clause 1A
#>     3:
#>     ^
#>   Did you mean 1?
