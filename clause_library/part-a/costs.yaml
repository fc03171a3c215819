title: No-load and start-up costs
symbols:
  DNLC[u,h]: {name: Dispatch No Load Cost, unit: EUR/h}
  MNLC[u,h]: {name: Market No Load Cost, unit: EUR/h}
  DSUC[u,h]: {name: Dispatch Start Up Cost, unit: EUR}
  MSUC[u,h]: {name: Market Start Up Cost, unit: EUR}
  DispatchStart[u,h]: {name: Dispatch Start, type: boolean}
  MarketScheduleStart[u,h]: {name: Market Schedule Start, type: boolean}
  DispatchWarmth[u,h]: {name: Dispatch Warmth State, type: w}
  MarketWarmth[u,h]: {name: Market Schedule Warmth State, type: w}
