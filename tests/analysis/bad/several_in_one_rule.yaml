clauses:
  1:
    rule: A[u,h] = PRISE[h] * Q[u] + Running[u,h]

#> rules.yaml:3:20: error: clause 1: PRISE is not a symbol of this Code
#>     rule: A[u,h] = PRISE[h] * Q[u] + Running[u,h]
#>                    ^^^^^
#>   Did you mean PRICE?
#> rules.yaml:3:31: error: clause 1: Q[u] does not have the subscripts that Q is declared with
#>     rule: A[u,h] = PRISE[h] * Q[u] + Running[u,h]
#>                               ^
#>   Did you mean Q[u,h]?
#> rules.yaml:3:38: error: clause 1: this is true or false, where a number is needed
#>     rule: A[u,h] = PRISE[h] * Q[u] + Running[u,h]
#>                                      ^^^^^^^
#>   Write (if ... then 1 else 0), or declare the result with type: boolean.
