clauses:
  1:
    rule: A[u,h] = sum(BID[u,h,i] for i, i)
  2:
    rule: B[u,h] = sum(Q[u,h] for d in h)
  3:
    rule: NET[u,d] = sum(1 for i in d)
  4:
    rule: C[u,h] = first(Q[u,h] for u)

#> rules.yaml:3:42: error: clause 1: this ranges over i twice
#>     rule: A[u,h] = sum(BID[u,h,i] for i, i)
#>                                          ^
#>   Put one sum inside another.
#> rules.yaml:5:40: error: clause 2: the members of d do not each lie within one h
#>     rule: B[u,h] = sum(Q[u,h] for d in h)
#>                                        ^
#>   After `in`, name a longer stretch of time. For every member, write `for d`.
#> rules.yaml:7:37: error: clause 3: the members of i do not each lie within one d
#>     rule: NET[u,d] = sum(1 for i in d)
#>                                     ^
#>   After `in`, name a longer stretch of time. For every member, write `for i`.
#> rules.yaml:9:20: error: clause 4: the members of u are in no order, so none is first
#>     rule: C[u,h] = first(Q[u,h] for u)
#>                    ^^^^^
#>   Use min or max, or range over a time or a numbered index.
