title: Values, types and an index
indices:
  y: {name: Tariff Year, column: year, every: year, from: 1 October}
  r: {name: Region, values: [North, South]}
  k: {name: Test, column: test, spells: {of: h, per: u, while: Testing}}
symbols:
  FEE: {value: [{value: 0.3}, {from: 2024-03-01, value: 1/3}, {from: 2025-01-01, by: d, value: 0.5}]}
  SPARE: {value: -9.5, at_most: 10}
  P[h]: {default: "", name: "Price, expressed in euro"}
  Fuel[u]: {add_values: [Sea_Wave]}
  RATE[u,i]: {at_least: 0}
  LOSS_RATE: {name: Loss Rate, value: 2%}
  OPENS: {name: Opening of the Market, type: time, value: "2024-01-31T06:00:30Z"}
  PEAK: {name: Start of the Peak, type: time of day, value: "17:00"}
  Home[u]: {name: Region of a Unit, type: r}
  Owner[u]: {name: Owner, type: text, default: Nobody}
  LIMIT[u,τ]: {name: Limit, unit: MW, shape: step}
  TESTED[u,k]: {name: Output in a Test, unit: MWh}
  YEARLY[u,y]: {name: Net Amount for a Year, unit: EUR}
edits:
  - {insert: 2.1, rule: "TESTED[u,k] = sum(Q[u,h] * (1 - LOSS_RATE)^2 for h in k)"}
  - {insert: 2.2, rule: "YEARLY[u,y] = if Home[u] = North and Fuel[u] != Sea_Wave then floor(sum(NET[u,d] for d in y)) else 0"}
