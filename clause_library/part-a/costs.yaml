title: No-load and start-up costs
symbols:
  DNLC[u,h]: {name: Dispatch No Load Cost, unit: EUR/h}
  MNLC[u,h]: {name: Market No Load Cost, unit: EUR/h}
  DSUC[u,h]: {name: Dispatch Start Up Cost, unit: EUR}
  MSUC[u,h]: {name: Market Start Up Cost, unit: EUR}

clauses:
  DispatchNoLoadCost:
    title: Dispatch No Load Cost
    basis: supporting
    text: The Accepted No Load Cost applies in each Trading Period with a Dispatch Quantity above zero.
    rule: DNLC[u,h] = if DispatchedOff[u,h] then 0 else NoLoadCost[u,t]
    examples:
      - title: Any output brings the whole cost
        source: Made-up figures
        given: {DQ: 0.5, NoLoadCost: 900}
        expect: {DNLC: 900}
      - title: A unit that is off needs no offer
        source: Made-up figures
        given: {DQ: 0}
        expect: {DNLC: 0}

  DispatchStartUpCost:
    title: Dispatch Start Up Cost
    basis: supporting
    text: The Accepted Start Up Cost for the unit's warmth applies in each Trading Period with a start.
    rule: DSUC[u,h] = if DispatchStart[u,h] then StartUpCost[u,t,DispatchWarmth[u,h]] else 0
    examples:
      - title: A cold start, and a hot one after a short stop
        source: Made-up figures, read from the offer
        given: {HotCoolingBoundary: 8, WarmCoolingBoundary: 48}
        data:
          - |
            unit, warmth, StartUpCost
            G1,   Hot,    10000
            G1,   Warm,   20000
            G1,   Cold,   30000
          - |
            unit, period,            DQ
            G1,   2011-01-11T12:00Z, 50
            G1,   2011-01-11T12:30Z, 100
            G1,   2011-01-11T13:00Z, 0
            G1,   2011-01-11T13:30Z, 50
        expect: |
          period,            DSUC
          2011-01-11T12:00Z, 30000
          2011-01-11T12:30Z, 0
          2011-01-11T13:00Z, 0
          2011-01-11T13:30Z, 10000

  MarketNoLoadCost:
    title: Market No Load Cost
    basis: supporting
    text: The Accepted No Load Cost applies in each Trading Period with a Market Schedule Quantity above zero.
    rule: MNLC[u,h] = if ScheduledOff[u,h] then 0 else NoLoadCost[u,t]
    examples:
      - title: Any output brings the whole cost
        source: Made-up figures
        given: {MSQ: 0.5, NoLoadCost: 900}
        expect: {MNLC: 900}
      - title: A unit that is off needs no offer
        source: Made-up figures
        given: {MSQ: 0}
        expect: {MNLC: 0}

  MarketStartUpCost:
    title: Market Start Up Cost
    basis: supporting
    text: The Accepted Start Up Cost for the unit's warmth applies in each Trading Period with a start.
    rule: MSUC[u,h] = if MarketScheduleStart[u,h] then StartUpCost[u,t,MarketWarmth[u,h]] else 0
    examples:
      - title: A cold start, and a hot one after a short stop
        source: Made-up figures, read from the offer
        given: {HotCoolingBoundary: 8, WarmCoolingBoundary: 48}
        data:
          - |
            unit, warmth, StartUpCost
            G1,   Hot,    10000
            G1,   Warm,   20000
            G1,   Cold,   30000
          - |
            unit, period,            MSQ
            G1,   2011-01-11T12:00Z, 50
            G1,   2011-01-11T12:30Z, 100
            G1,   2011-01-11T13:00Z, 0
            G1,   2011-01-11T13:30Z, 50
        expect: |
          period,            MSUC
          2011-01-11T12:00Z, 30000
          2011-01-11T12:30Z, 0
          2011-01-11T13:00Z, 0
          2011-01-11T13:30Z, 10000
