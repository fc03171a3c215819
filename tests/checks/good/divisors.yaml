symbols:
  Q[u,h]: {}
  SIZE[u]: {}
  GUARDED[u,h]: {}
  Large[u,h]: {type: boolean}
  REQUIRED[u,h]: {}
  SUMMED[u,d]: {}
  CHOSEN[u,d]: {}
clauses:
  1:
    rule: GUARDED[u,h] = if Q[u,h] != 0 then 1 / Q[u,h] else 0
  2:
    rule: Large[u,h] = 1 / Q[u,h] > 1 and Q[u,h] != 0
  3:
    rule: require SIZE[u] > 0
  4:
    rule: REQUIRED[u,h] = Q[u,h] / SIZE[u]
  5:
    rule: SUMMED[u,d] = 1 / (1 + sum(abs(Q[u,h]) for h in d))
  6:
    rule: CHOSEN[u,d] = sum(1 / Q[u,h] for h in d where Q[u,h] > 0)
