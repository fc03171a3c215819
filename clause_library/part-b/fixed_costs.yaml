symbols:
  CNL[u,γ]: {name: No Load Cost, unit: EUR}
  CSU[u,γ]: {name: Start Up Cost, unit: EUR}
  CNLR[u,γ]: {name: Recoverable No Load Cost, unit: EUR}
