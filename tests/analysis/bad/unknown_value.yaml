clauses:
  1:
    rule: A[u,h] = if Region[u] = "Nort" then 1 else 0
  2:
    rule: B[u,h] = if Region[u] = Sooth then 1 else 0

#> rules.yaml:3:35: error: clause 1: Nort is not one of North or South
#>     rule: A[u,h] = if Region[u] = "Nort" then 1 else 0
#>                                   ^^^^^^
#>   Did you mean North?
#> rules.yaml:5:35: error: clause 2: Sooth is not a symbol of this Code
#>     rule: B[u,h] = if Region[u] = Sooth then 1 else 0
#>                                   ^^^^^
#>   Did you mean South?
