# The divisor is never zero, but a proof would have to compare every period with every other.
symbols:
  Q[u,h]: {}
  A[u,d]: {}
clauses:
  1:
    rule: A[u,d] = 1 / (1 + max(Q[u,h] for h in d) - min(Q[u,h] for h in d))

#> [unknown] rules.yaml:7:52: note: clause 1: it is unknown whether the divisor 1 + max(Q[u,h] for h in d) - min(Q[u,h] for h in d) can be zero
#>     rule: A[u,d] = 1 / (1 + max(Q[u,h] for h in d) - min(Q[u,h] for h in d))
#>                                                    ^
#>     The solver found neither a proof nor an example, so check this by hand.
