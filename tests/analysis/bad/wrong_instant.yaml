clauses:
  1:
    rule: A[u,h] = MW[u,τ]
  2:
    rule: B[u,h] = MW[u,h]
  3:
    rule: C[u,h] = ORDERED[u,end(h)]
  4:
    rule: LEVEL[u,τ] = hours(start(h), τ)

#> rules.yaml:3:25: error: clause 1: nothing says which τ is meant
#>     rule: A[u,h] = MW[u,τ]
#>                         ^
#>   Read the signal at an instant, such as end(h), or take its mean(... for τ in h).
#> rules.yaml:5:20: error: clause 2: MW[u,h] does not have the subscripts that MW is declared with
#>     rule: B[u,h] = MW[u,h]
#>                    ^^
#>   Did you mean MW[u,τ]?
#> rules.yaml:7:20: error: clause 3: ORDERED[u,end(h)] does not have the subscripts that ORDERED is declared with
#>     rule: C[u,h] = ORDERED[u,end(h)]
#>                    ^^^^^^^
#>   Did you mean ORDERED[u,ε]?
#> rules.yaml:9:40: error: clause 4: τ is continuous time, which can stand only as a subscript
#>     rule: LEVEL[u,τ] = hours(start(h), τ)
#>                                        ^
