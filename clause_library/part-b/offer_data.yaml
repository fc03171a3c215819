title: Offer data
symbols:
  AcceptanceTime[u,o,γ]: {name: Bid Offer Acceptance Time, type: time}
  SimpleOfferData[u,o,γ]: {name: Whether the acceptance uses Simple Bid Offer Data, type: boolean, default: false}
  OfferedNoLoadCost[u,ε]: {name: No Load Cost in Complex Bid Offer Data, unit: EUR/h, shape: step}
  NoLoadCost[u,γ]: {name: Submitted No Load Cost, unit: EUR/h}
  StartUpCost[u,γ]: {name: Submitted Start Up Cost, unit: EUR}
  CSD[u,γ]: {name: Shut Down Cost, unit: EUR}
  FirstIsSimple[u,γ]: {name: Whether the first acceptance uses Simple Bid Offer Data, type: boolean}

clauses:
  SubmittedNoLoadCost:
    title: The No Load Cost for a period
    basis: reconstructed
    text: >
      The No Load Cost for a period is the one in the latest Complex Bid Offer Data at the time of the
      period's first acceptance.
    note: This is the look-up of F.11.2.5(b)(i). The data may give NoLoadCost by unit or by period in its place.
    rule: |
      NoLoadCost[u,γ] =
        if HasAcceptance[u,γ] then OfferedNoLoadCost[u,first(AcceptanceTime[u,o,γ] for o)]
        else undefined "the data gives no NoLoadCost, and there is no acceptance by which to find it"
    examples:
      - title: An offer made after the first acceptance is not used
        source: Made-up figures; at 11:00 the offer of 09:00 stands, and at 11:45 that of 11:30
        data:
          - |
            unit, time,              OfferedNoLoadCost
            G1,   2019-01-08T09:00Z, 1000
            G1,   2019-01-08T11:30Z, 1400
          - |
            unit, period,            acceptance, AcceptanceTime
            G1,   2019-01-08T12:00Z, 1,          2019-01-08T11:00Z
            G1,   2019-01-08T12:00Z, 2,          2019-01-08T11:45Z
            G1,   2019-01-08T12:30Z, 2,          2019-01-08T11:45Z
        expect: |
          period,            NoLoadCost
          2019-01-08T12:00Z, 1000
          2019-01-08T12:30Z, 1400

  FirstIsSimple:
    title: Periods settled on Simple Bid Offer Data
    basis: reconstructed
    note: Section F.3.3 decides which data an acceptance uses. We do not have it, so that is an input.
    rule: FirstIsSimple[u,γ] = HasAcceptance[u,γ] and first(SimpleOfferData[u,o,γ] for o)
    examples:
      - title: Only the first acceptance counts
        source: Made-up figures
        data: |
          unit, period,            acceptance, SimpleOfferData
          G1,   2019-01-08T12:00Z, 1,          true
          G1,   2019-01-08T12:00Z, 2,          false
          G1,   2019-01-08T12:30Z, 2,          false
          G1,   2019-01-08T12:30Z, 3,          true
        expect: |
          period,            FirstIsSimple
          2019-01-08T12:00Z, true
          2019-01-08T12:30Z, false
