symbols:
  Q[u,h]: {name: Metered Quantity}
  QBAND[u,i,h]: {name: Band Quantity}
  QFINE[u,γ]: {name: Short Quantity}
  P[h]: {name: Market Price}
  FX[d]: {name: Exchange Rate}
  CAP[u]: {name: Price Cap}
  FEE: {name: Market Fee, value: 0.25}
  TARIFF[p]: {name: Tariff}
  Owner[u]: {name: Owner, type: p}
  UnderTest[u,h]: {name: Under Test, type: boolean}
  Fuel[u]: {name: Fuel, values: [Gas, Wind, Peat]}
