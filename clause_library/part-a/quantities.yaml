symbols:
  TPD: {name: Trading Period Duration, unit: h, value: 0.5, at_least: 0.01}
  MG[u,h]: {name: Metered Generation, unit: MWh}
  DQ[u,h]: {name: Dispatch Quantity, unit: MW}
  TLAF[u,h]: {name: Transmission Loss Adjustment Factor, at_least: 0, at_most: 2}
  AO[u,h]: {name: Actual Output, unit: MW}
  AOLF[u,h]: {name: Loss-Adjusted Actual Output, unit: MW}
  DQLF[u,h]: {name: Loss-Adjusted Dispatch Quantity, unit: MW}
  MGLF[u,h]: {name: Loss-Adjusted Metered Generation, unit: MWh}

clauses:
  ActualOutput:
    title: Actual Output
    basis: supporting
    text: Actual Output is the average power that the metered energy stands for.
    rule: AO[u,h] = MG[u,h] / TPD
    examples:
      - title: 55 MWh in half an hour is 110 MW
        source: Made-up figures; 55 / 0.5
        given: {MG: 55}
        expect: {AO: 110}

  LossAdjustedOutput:
    title: Loss-Adjusted Actual Output
    basis: supporting
    rule: AOLF[u,h] = AO[u,h] * TLAF[u,h]
    examples:
      - title: Losses of 2% reduce the output that is settled
        source: Made-up figures; 110 x 0.98
        given: {MG: 55, TLAF: 0.98}
        expect: {AOLF: 107.8}

  LossAdjustedDispatch:
    title: Loss-Adjusted Dispatch Quantity
    basis: supporting
    rule: DQLF[u,h] = DQ[u,h] * TLAF[u,h]
    examples:
      - title: A unit close to demand can have a factor above 1
        source: Made-up figures; 100 x 1.015
        given: {DQ: 100, TLAF: 1.015}
        expect: {DQLF: 101.5}

  LossAdjustedMeter:
    title: Loss-Adjusted Metered Generation
    basis: supporting
    rule: MGLF[u,h] = MG[u,h] * TLAF[u,h]
    examples:
      - title: The meter reading takes the unit's loss factor
        source: Made-up figures; 55 x 0.98
        given: {MG: 55, TLAF: 0.98}
        expect: {MGLF: 53.9}
