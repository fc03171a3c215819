symbols:
  Q[u,h]: {at_least: 0}
  Fuel[u]: {values: [Wind, Gas, Coal]}
  Green[u]: {type: boolean}
  A[u,h]: {}
  B[u,h]: {}
  C[h]: {}
clauses:
  1:
    rule: A[u,h] = if Q[u,h] > 0 then 1 elseif Q[u,h] > 100 then 2 else 3
  2:
    rule: Green[u] = Fuel[u] = Wind
  3:
    rule: B[u,h] = if Q[u,h] >= 0 then Q[u,h] else 0
  4:
    rule: B[u,h] = 0 when Green[u] and Fuel[u] = Coal
    notwithstanding: 3
  5:
    rule: C[h] = sum(Q[u,h] for u where Fuel[u] = Gas and (Q[u,h] > 5 or Green[u]))

#> [never-applies] rules.yaml:10:41: warning: clause 1: this branch can never apply
#>     rule: A[u,h] = if Q[u,h] > 0 then 1 elseif Q[u,h] > 100 then 2 else 3
#>                                         ^^^^^^
#>     By the declarations and the rules upstream, these cannot all hold:
#>       Q[u,h] <= 0
#>       Q[u,h] > 100
#>   Remove it, or mend what rules it out.
#> [never-applies] rules.yaml:14:47: warning: clause 3: this else can never apply
#>     rule: B[u,h] = if Q[u,h] >= 0 then Q[u,h] else 0
#>                                               ^^^^
#>     By the declarations and the rules upstream, this cannot hold:
#>       Q[u,h] < 0
#>   Remove it, or mend what rules it out.
#> [never-applies] rules.yaml:16:22: warning: clause 4: this clause can never apply
#>     rule: B[u,h] = 0 when Green[u] and Fuel[u] = Coal
#>                      ^^^^
#>     By the declarations and the rules upstream, these cannot all hold:
#>       Green[u]
#>       Fuel[u] = Coal
#>   Remove it, or mend what rules it out.
#> [never-applies] rules.yaml:19:74: warning: clause 5: Green[u] can never apply
#>     rule: C[h] = sum(Q[u,h] for u where Fuel[u] = Gas and (Q[u,h] > 5 or Green[u]))
#>                                                                          ^^^^^
#>     By the declarations and the rules upstream, these cannot all hold:
#>       Fuel[u] = Gas
#>       Green[u]
#>   Remove it, or mend what rules it out.
