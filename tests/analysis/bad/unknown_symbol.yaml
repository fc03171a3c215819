clauses:
  1:
    rule: A[u,h] = Q[u,h] * PRISE[h]
  2:
    rule: B[u,h] = WEATHER
  3:
    rule: TOTAL[u,h] = 1

#> rules.yaml:3:29: error: clause 1: PRISE is not a symbol of this Code
#>     rule: A[u,h] = Q[u,h] * PRISE[h]
#>                             ^^^^^
#>   Did you mean PRICE?
#> rules.yaml:5:20: error: clause 2: WEATHER is not a symbol of this Code
#>     rule: B[u,h] = WEATHER
#>                    ^^^^^^^
#>   Declare it under symbols.
#> rules.yaml:7:11: error: clause 3: TOTAL is not a symbol of this Code
#>     rule: TOTAL[u,h] = 1
#>           ^^^^^
#>   Declare it under symbols.
