symbols:
  A[u,h]: {unit: EUR}
  PART[u,h]: {}
  DAY[u,d]: {unit: EUR}
  CAP[u,d]: {unit: EUR}
  SHARE[u,h]: {unit: EUR}
  MEAN[u,h]: {unit: EUR}
  SO_FAR[u,h]: {unit: EUR}
  CAPPED[u,h]: {unit: EUR}
  EXCESS[u,d]: {unit: EUR}
clauses:
  1:
    rule: DAY[u,d] = sum(A[u,h] for h in d)
  2:
    rule: SHARE[u,h] = PART[u,h] * sum(A[u,h'] for h' in d) + DAY[u,d] / 48
  3:
    rule: MEAN[u,h] = mean(A[u,h'] for h' in d) + sum(A[u,h'] / 48 for h' in d) + A[u,h]
  4:
    rule: SO_FAR[u,h] = sum(A[u,h'] for h' in d where h' <= h)
  5:
    rule: CAPPED[u,h] = if DAY[u,d] > 0 then min(A[u,h], DAY[u,d]) else 0
  6:
    rule: EXCESS[u,d] = sum(A[u,h] - CAP[u,d] for h in d)
