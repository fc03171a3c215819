symbols:
  QM[u,h]: {name: Metered Quantity, unit: MWh}
  qM[u]: {name: Maximum Output, unit: MW}
  QL[u,h]: {name: Loss-Adjusted Quantity, unit: MWh}
  PM[h]: {name: Market Price, unit: EUR/MWh}
  PAY[u,h]: {name: Energy Payment, unit: EUR}
  PAY[u,d]: {name: Daily Energy Payment, unit: EUR}
  FEE[u,h]: {name: Test Payment, unit: EUR}
  SIZE[u,h]: {name: Size of Output, unit: MWh}
  SHARE[u,h]: {name: Output Share}
  LENGTH: {name: Period Length, unit: h, value: 0.5}
  Testing[u,h]: {name: Under Test, type: boolean}
  Fuel[u]: {name: Fuel, values: [Gas, Wind]}
clauses:
  1.1:
    rule: QL[u,h] = QM[u,h] * 0.98
  1.2:
    rule: PAY[u,h] = PM[h] * QL[u,h]
  1.3:
    rule: PAY[u,d] = sum(PAY[u,h] for h in d)
  1.4:
    rule: FEE[u,h] = if Testing[u,h] and Fuel[u] = Gas then 5 elseif not Testing[u,h] then 0
    acknowledged: {uncovered: It says nothing of a wind unit under test.}
  1.5:
    rule: SIZE[u,h] = max(QM[u,h], qM[u] * LENGTH, 1)
  1.6:
    text: Subject to paragraph 1.3.
    rule: SHARE[u,h] = QM[u,h] / SIZE[u,h]
