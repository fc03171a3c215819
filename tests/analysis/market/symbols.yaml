symbols:
  Q[u,h]: {name: Quantity}
  PRICE[h]: {name: Price}
  BID[u,h,i]: {name: Bid}
  Running[u,h]: {name: Whether the unit runs, type: boolean}
  Region[u]: {name: Region, values: [North, South]}
  A[u,h]: {name: An amount}
  B[u,h]: {name: Another amount}
  C[u,h]: {name: A third amount}
  NET[u,d]: {name: Daily amount}
  MW[u,τ]: {name: Output}
  LEVEL[u,τ]: {name: Another signal}
  ORDERED[u,ε]: {name: Output ordered}
  RUN[u,k]: {name: Amount for a run}
