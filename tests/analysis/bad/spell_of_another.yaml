clauses:
  1:
    rule: A[u,h] = sum(RUN[u',k] for u')
  2:
    rule: RUN[u,k] = sum(Q[u',h] for u', h in k)
  3:
    rule: NET[u,d] = sum(sum(RUN[u',k] for k in d) for u')

#> rules.yaml:3:24: error: clause 1: RUN[u',k] reads the spell of another Unit
#>     rule: A[u,h] = sum(RUN[u',k] for u')
#>                        ^^^
#>   Each has its own spells: k goes with u, and k' with u'.
#> rules.yaml:5:34: error: clause 2: this takes the spell of one Unit and the rows of another
#>     rule: RUN[u,k] = sum(Q[u',h] for u', h in k)
#>                                  ^^^
#>   Range over the spell's periods first, and put the other range inside that.
#> rules.yaml:7:30: error: clause 3: RUN[u',k] reads the spell of another Unit
#>     rule: NET[u,d] = sum(sum(RUN[u',k] for k in d) for u')
#>                              ^^^
#>   Each has its own spells: k goes with u, and k' with u'.
