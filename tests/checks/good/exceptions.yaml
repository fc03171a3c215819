symbols:
  Q[u,h]: {}
  A[u,h]: {}
clauses:
  1:
    rule: A[u,h] = Q[u,h]
  2:
    rule: A[u,h] = 0 when Q[u,h] > 3
    notwithstanding: 1
  3:
    rule: A[u,h] = 0 when Q[u,h] > 7
    notwithstanding: 1
