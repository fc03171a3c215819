symbols:
  Q[u,h]: {name: Quantity, unit: MWh}
  P[h]: {name: Price, unit: EUR/MWh}
  SHARE[u]: {name: Number of owners}
  Region[u]: {name: Region, values: [North, South], default: North}
  FEE: {name: Fee, unit: EUR, value: 0.5, at_least: 0}
  PAY[u,h]: {name: Payment, unit: EUR}
  pay[u,h]: {name: Payment to each owner, unit: EUR}
  Exports[u,h]: {name: Whether the unit exports, type: boolean}
  NET[u,d]: {name: Daily Amount, unit: EUR}

clauses:
  1:
    rule: PAY[u,h] = Q[u,h] * P[h] - FEE
    examples:
      - title: One sale
        source: Made-up figures
        given: {Q: 2, P: 10}
        expect: {PAY: 19.5}
  2:
    rule: pay[u,h] = PAY[u,h] / SHARE[u]
  3:
    rule: Exports[u,h] = Q[u,h] > 0
  4:
    rule: NET[u,d] = sum(PAY[u,h] for h in d)
