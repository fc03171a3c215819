title: No Load Costs and Start Up Costs
symbols:
  BearsFixedCosts[u,γ]: {name: Whether the unit's running bears fixed costs, type: boolean}
  BearsStartUpCost[u,γ]: {name: Whether the period bears a Start Up Cost, type: boolean}
  CNL[u,γ]: {name: No Load Cost, unit: EUR}
  CSU[u,γ]: {name: Start Up Cost, unit: EUR}

clauses:
  BearsFixedCosts:
    title: Running that bears fixed costs
    basis: supporting
    text: >
      Fixed costs arise where a unit is dispatched outside a Period of Market Operation, unless the period's
      first acceptance uses Simple Bid Offer Data.
    note: >
      We do not have F.11.2.1 to F.11.2.4. This mirrors F.11.2.5, which takes a unit's notified running to be
      paid for by its own trades. The data may give CNL and CSU in place of their rules.
    rule: BearsFixedCosts[u,γ] = Dispatched[u,γ] and not InMarketOperation[u,γ] and not FirstIsSimple[u,γ]
    examples:
      - title: Notified running bears none
        source: Made-up figures
        given: {qD: 100, qFPN: 100}
        expect: {BearsFixedCosts: false}

  NoLoadCost:
    title: No Load Cost
    basis: supporting
    rule: CNL[u,γ] = if BearsFixedCosts[u,γ] then NoLoadCost[u,γ] * DISP else 0
    examples:
      - title: A period with any dispatch bears the whole half hour's cost
        source: Made-up figures; 1,200 x 0.5
        given: {qFPN: 0, NoLoadCost: 1200}
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 50
          G1,   2019-01-08T12:10Z, 0
          G1,   2019-01-08T13:00Z, 0
        expect: |
          period,            CNL
          2019-01-08T12:00Z, 600
          2019-01-08T12:30Z, 0

  BearsStartUpCost:
    title: Starts that bear a cost
    basis: supporting
    text: A Contiguous Operating Period has one start, unless it is carried over from the Billing Period before.
    rule: BearsStartUpCost[u,γ] = COPStart[u,γ] and COPCause[u,γ] = Rise and BearsFixedCosts[u,γ]
    examples:
      - title: A run through the week's end starts once
        source: Made-up figures; 13 January 2019 is a Sunday
        given: {qFPN: 0}
        data: |
          unit, time,              qD
          G1,   2019-01-12T23:30Z, 0
          G1,   2019-01-13T00:30Z, 100
        expect: |
          period,            BearsStartUpCost
          2019-01-12T23:30Z, true
          2019-01-13T00:00Z, false

  StartUpCost:
    title: Start Up Cost
    basis: supporting
    note: StartUpCost is the cost for the unit's warmth at the time, which the data gives.
    rule: CSU[u,γ] = if BearsStartUpCost[u,γ] then StartUpCost[u,γ] else 0
    examples:
      - title: The cost falls in the period of the start
        source: Made-up figures
        given: {qFPN: 0, StartUpCost: 9000}
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 0
          G1,   2019-01-08T13:00Z, 100
        expect: |
          period,            CSU
          2019-01-08T12:00Z, 9000
          2019-01-08T12:30Z, 0

  F.11.2.6:
    title: Start Up Costs of Demand Side Units
    basis: reported
    text: A Demand Side Unit's Start Up Cost is found from its Shut Down Cost, and it has no No Load Cost.
    note: The paragraph does not say how. The Shut Down Cost is taken to stand in for a submitted Start Up Cost.
    rule: CSU[u,γ] = CSD[u,γ] when UnitKind[u] = DemandSide and BearsStartUpCost[u,γ]
    notwithstanding: StartUpCost
    examples:
      - title: A Demand Side Unit bears its Shut Down Cost once
        source: Made-up figures
        given: {UnitKind: DemandSide, qFPN: 0, CSD: 700}
        data: |
          unit, time,              qD
          D1,   2019-01-08T12:00Z, 0
          D1,   2019-01-08T13:00Z, 10
        expect: |
          period,            CSU
          2019-01-08T12:00Z, 700
          2019-01-08T12:30Z, 0

  DemandSideNoLoadCost:
    title: No Load Costs of Demand Side Units
    basis: reported
    note: This is the second sentence of F.11.2.6.
    rule: CNL[u,γ] = 0 when UnitKind[u] = DemandSide
    notwithstanding: NoLoadCost
    examples:
      - title: A Demand Side Unit has none, whatever it submits
        source: Made-up figures
        given: {UnitKind: DemandSide, qD: 10, qFPN: 0, NoLoadCost: 1200}
        expect: {CNL: 0}
