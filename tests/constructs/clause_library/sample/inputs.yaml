title: Inputs that several files share
symbols:
  Q[u,h]: {name: Quantity}
  P[h]: {name: Price}
  Firm[u]: {name: Whether the unit has firm access, type: boolean}
