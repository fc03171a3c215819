symbols:
  Q[u,h]: {name: Metered Quantity, unit: MWh}
  P[h]: {name: Market Price, unit: EUR/MWh, default: 0}
  FEE: {name: Market Fee, unit: EUR/MWh, value: 0.25, at_least: 0}
  SPARE: {name: Reserve Price, unit: EUR/MWh, value: 9}
  Fuel[u]: {name: Fuel, values: [Gas, Wind, "No"]}
  Backup[u]: {name: Second Fuel, type: Fuel}
  Testing[u,h]: {name: Whether the unit is testing, type: boolean, default: false}
  SHARE[u,h]: {name: Share}
  PAY[u,h]: {name: Payment, unit: EUR}
  CHARGE[u,h]: {name: Fee Charge, unit: EUR}
  NET[u,d]: {name: Net Amount, unit: EUR}
  GOAL[u,ε]: {name: Ordered Level, unit: MW}
  RATE[u,i]: {name: Ramp Rate, unit: MW/min}
  KNEE[u,i]: {name: Break Point, unit: MW}
  LEVEL[u,τ]: {name: Level, unit: MW}

clauses:
  1.1:
    title: Payment
    text: |
      A unit is paid for
      its output:
      (a) at the Market Price; and
      (b) in its Share.
    rule: PAY[u,h] = Q[u,h] * P[h] * SHARE[u,h]
  1.2:
    title: Fee Charge
    rule: CHARGE[u,h] = 2 * FEE * abs(Q[u,h])
  1.3:
    title: Net Amount
    rule: NET[u,d] = sum(PAY[u,h] - CHARGE[u,h] for h in d) / 4
  1.4:
    rule: |
      SHARE[u,h] = table Fuel[u] | Testing[u,h]
        row Gas, No | false gives 1
        row Gas, No | true gives 0.5
        row any | any gives 0
  1.5:
    text: Statements are sent each week.
  1.6:
    rule: require Q[u,h] >= 0 for u, h where Backup[u] = Wind
    message: Wind does not consume.
  Ramping:
    title: The Level
    rule: |
      LEVEL[u,τ] =
        trajectory from 0 towards GOAL[u,ε] for ε
          step to 0 when GOAL[u,ε] < 0
          rise at RATE[u,i] per minute from (KNEE[u,i-1] otherwise 0) to KNEE[u,i] for i
          fall at 5 per minute from 500 to 0
