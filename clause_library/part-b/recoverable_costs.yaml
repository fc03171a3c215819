title: Recoverable No Load Costs
symbols:
  InMarketOperation[u,γ]: {name: Whether the period is wholly or partly within a Period of Market Operation, type: boolean}
  Dispatched[u,γ]: {name: Whether the unit's qD is not zero at some time in the period, type: boolean}
  CNLR[u,γ]: {name: Recoverable No Load Cost, unit: EUR}

clauses:
  PeriodOfMarketOperation:
    title: Periods of Market Operation
    basis: supporting
    text: >
      A Period of Market Operation lasts while a unit's Final Physical Notification is not zero. It takes in
      the periods in which it starts and ends.
    rule: InMarketOperation[u,γ] = any(qFPN[u,τ] != 0 for τ in γ)
    examples:
      - title: The periods in which it starts and ends are part of it
        source: Made-up figures; the notification is above zero from 12:50 to 13:30
        data: |
          unit, time,              qFPN
          G1,   2019-01-08T12:00Z, 0
          G1,   2019-01-08T12:50Z, 0
          G1,   2019-01-08T13:10Z, 100
          G1,   2019-01-08T13:30Z, 0
          G1,   2019-01-08T14:00Z, 0
        expect: |
          period,            InMarketOperation
          2019-01-08T12:00Z, false
          2019-01-08T12:30Z, true
          2019-01-08T13:00Z, true
          2019-01-08T13:30Z, false

  Dispatched:
    title: Dispatched at some time in a period
    basis: reconstructed
    rule: Dispatched[u,γ] = any(qD[u,τ] != 0 for τ in γ)
    examples:
      - title: A minute is enough
        source: Made-up figures
        data: |
          unit, time,              qD
          G1,   2019-01-08T12:00Z, 50
          G1,   2019-01-08T12:01Z, 0
          G1,   2019-01-08T13:00Z, 0
        expect: |
          period,            Dispatched
          2019-01-08T12:00Z, true
          2019-01-08T12:30Z, false

  F.11.2.5:
    title: Recoverable No Load Costs
    basis: reported
    text: >
      Within a Period of Market Operation, (a) nothing is recoverable for a period in which the unit is
      dispatched at any time. For any other, the amount is (b)(i) the submitted No Load Cost for the length of
      the period, or (b)(ii) zero where the first acceptance uses Simple Bid Offer Data.
    note: >
      Each branch has its condition as drafted. Nothing in (b)(i) gives way to (b)(ii), so both apply where
      Simple Bid Offer Data is used. (b)(ii) is put first, because it could otherwise never have effect.
    acknowledged:
      uncovered: The Code gave no value outside a Period of Market Operation, until Mod_11_19.
      overlap: (b)(i) and (b)(ii) both apply to Simple Bid Offer Data, and Mod_11_19 leaves them so.
    rule: |
      CNLR[u,γ] =
        if InMarketOperation[u,γ] and Dispatched[u,γ] then 0  # (a)
        elseif InMarketOperation[u,γ] and not Dispatched[u,γ] and FirstIsSimple[u,γ] then 0  # (b)(ii)
        elseif InMarketOperation[u,γ] and not Dispatched[u,γ] then NoLoadCost[u,γ] * DISP  # (b)(i)
    practice:
      value: 0
      note: The report on Mod_11_19 says that the market system used zero outside a Period of Market Operation.
    examples:
      - title: A unit that runs as notified has nothing to give back
        source: Made-up figures in (a)
        given: {qFPN: 100, qD: 100}
        expect: {CNLR: 0}
      - title: A unit that is kept off gives back its No Load Cost
        source: Made-up figures in (b)(i); 1,200 x 0.5
        given: {qFPN: 100, qD: 0, NoLoadCost: 1200}
        expect: {CNLR: 600}
      - title: Outside a Period of Market Operation the run relies on practice
        source: The report on Mod_11_19, section 2
        given: {qFPN: 0, qD: 0, NoLoadCost: 1200}
        expect: {CNLR: 0}
        noted: relied on practice

  SimpleOfferReading:
    title: The reading of F.11.2.5(b)
    basis: supporting
    rule: |
      require not (CNLR[u,γ] = 0 and InMarketOperation[u,γ] and not Dispatched[u,γ] and FirstIsSimple[u,γ])
    message: F.11.2.5(b)(i) and (b)(ii) both apply, and the run took (b)(ii), which gives zero
    on_failure: note
    examples:
      - title: Simple Bid Offer Data gives zero, and the run says which provision it took
        source: Made-up figures in (b)(ii); (b)(i) would give 600
        given: {qFPN: 100, qD: 0, NoLoadCost: 1200}
        data: |
          unit, period,            acceptance, SimpleOfferData
          G1,   2019-01-08T12:00Z, 1,          true
        expect: {CNLR: 0}
        noted: the run took (b)(ii)
