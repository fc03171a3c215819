clauses:
  1:
    rule: A[u,h] = Q[u]
  2:
    rule: B[u,h] = Q[h,u]
  3:
    rule: C[u,h] = PRICE
  4:
    rule: NET[u] = 1

#> rules.yaml:3:20: error: clause 1: Q[u] does not have the subscripts that Q is declared with
#>     rule: A[u,h] = Q[u]
#>                    ^
#>   Did you mean Q[u,h]?
#> rules.yaml:5:20: error: clause 2: Q[h,u] does not have the subscripts that Q is declared with
#>     rule: B[u,h] = Q[h,u]
#>                    ^
#>   Did you mean Q[u,h]?
#> rules.yaml:7:20: error: clause 3: PRICE does not have the subscripts that PRICE is declared with
#>     rule: C[u,h] = PRICE
#>                    ^^^^^
#>   Did you mean PRICE[h]?
#> rules.yaml:9:11: error: clause 4: NET[u] does not have the subscripts that NET is declared with
#>     rule: NET[u] = 1
#>           ^^^
#>   Did you mean NET[u,d]?
