symbols:
  POWER[u,h]: {unit: MW}
  OUTPUT[u,τ]: {unit: MW}
  ENERGY[u,h]: {unit: MWh}
  SMALL[u,h]: {unit: kW h}
  PRICE[h]: {unit: € per MWh}
  CAPACITY: {unit: EUR/(MW*h), value: 2}
  TAX: {unit: "%", value: 9}
  PAY[u,h]: {unit: EUR}
  LENGTH[h]: {unit: min}
  CRATES[u]: {unit: crate}
  PACKING: {unit: crate/pallet, value: 40, at_least: 1}
  LOAD[u]: {unit: pallet}
  RUNS[u,d]: {unit: Trading Periods}
clauses:
  1:
    rule: ENERGY[u,h] = max(POWER[u,h] * LENGTH[h] / 60, integral(OUTPUT[u,τ] for τ in h), 0) + 5
  2:
    rule: SMALL[u,h] = 0.5 * ENERGY[u,h] * 1000
  3:
    rule: PAY[u,h] = SMALL[u,h] * 0.001 * (PRICE[h] + CAPACITY) * (1 + TAX / 100)
  4:
    rule: LENGTH[h] = 60 * hours(start(h), end(h))
  5:
    rule: LOAD[u] = round(CRATES[u] / PACKING, 0)
  6:
    rule: RUNS[u,d] = count(h for h in d where POWER[u,h] > 10)
