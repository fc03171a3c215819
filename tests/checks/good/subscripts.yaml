symbols:
  CAP[u,d]: {}
  PRICE[h]: {}
  A[u,h]: {}
  B[u,h]: {}
  LENGTH[d]: {}
  RUN[u,k]: {}
clauses:
  ByItsDay:
    rule: A[u,h] = CAP[u,d]
  ByAnException:
    rule: B[u,h] = PRICE[h]
  TheException:
    notwithstanding: ByAnException
    rule: B[u,h] = 0 when CAP[u,d] > 0
  Counting:
    rule: LENGTH[d] = sum(1 for h in d)
  ByItsSpell:
    rule: RUN[u,k] = sum(PRICE[h] for h in k)
