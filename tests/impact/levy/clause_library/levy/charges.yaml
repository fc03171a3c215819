symbols:
  Q[u,h]: {name: Quantity}
  P[h]: {name: Price}
  RATE: {name: Rate, value: 0.1}
  PRICE[h]: {name: Price Paid}
  SALE[u,h]: {name: Sale}
  LEVY[u,h]: {name: Levy}
  FEE[u]: {name: Daily Fee, default: 3}
  NET[u,h]: {name: Net Amount}
  BILL[u,d]: {name: Bill}

clauses:
  1:
    rule: PRICE[h] = P[h]
  2:
    rule: SALE[u,h] = Q[u,h] * PRICE[h]
  3:
    rule: LEVY[u,h] = RATE * abs(SALE[u,h])
    basis: reconstructed
  4:
    rule: NET[u,h] = SALE[u,h] - LEVY[u,h]
  5:
    rule: BILL[u,d] = sum(NET[u,h] for h in d) - FEE[u] + 1
