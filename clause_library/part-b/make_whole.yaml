title: Make-Whole Payments and fixed costs
symbols:
  CSUR[u,γ]: {name: Recoverable Start Up Cost, unit: EUR}
  COCMWP[u,k]: {name: Make-Whole Payment Operating Cost, unit: EUR}
  CREVMWP[u,k]: {name: Make-Whole Payment Revenue, unit: EUR}
  CMWP[u,k]: {name: Make-Whole Payment, unit: EUR}
  CFC[u,b]: {name: Fixed Cost Payment or Charge, unit: EUR}

clauses:
  F.11.4.2:
    title: Make-Whole Payment Revenue
    basis: reported
    text: >
      A unit's revenue for a Contiguous Operating Period is what it is paid, or pays, for its accepted offers,
      accepted bids, price-only offers, price-only bids and curtailment.
    note: >
      Corrections to the drafting in the report on Mod_02_22. The inner sums run over i, where it prints t.
      Its formula's QABBBIAS is read as QABBIAS, and its list's QAOPOLF as QAOOPOLF. Its list of terms omits PCURL,
      and has CAOPO, CABBPO and CCURL, which the formula does not use.
    rule: |
      CREVMWP[u,k] =
        sum(
          sum(max(PBO[u,o,i,γ], PIMB[γ])
              * (QAOLF[u,o,i,γ] - max(QAOOPOLF[u,o,i,γ], QAOBIAS[u,o,i,γ], QAOUNDEL[u,o,i,γ], QAOTOTSOLF[u,o,i,γ]))
              for o, i)
          + sum(min(PBO[u,o,i,γ], PIMB[γ])
                * (QABLF[u,o,i,γ] - min(QABBPOLF[u,o,i,γ], QABBIAS[u,o,i,γ], QABUNDEL[u,o,i,γ],
                                        QABNFLF[u,o,i,γ], QABCURLLF[u,o,i,γ], QABTOTSOLF[u,o,i,γ]))
                for o, i)
          + sum(PBO[u,o,i,γ] * max(QAOOPOLF[u,o,i,γ] - QAOUNDEL[u,o,i,γ], 0) for o, i)
          + sum(PBO[u,o,i,γ] * min(QABBPOLF[u,o,i,γ] - min(QABCURLLF[u,o,i,γ], QABUNDEL[u,o,i,γ]), 0) for o, i)
          + sum(PCURL[u,γ] * min(QABCURLLF[u,o,i,γ] - min(QABBIAS[u,o,i,γ], QABUNDEL[u,o,i,γ]), 0) for o, i)
          for γ in k)
    examples:
      - title: All five terms, over two periods
        source: Made-up figures; 60 x (30 - 12), 60 x (-20 + 9), 50 x (12 - 2), 70 x (-9 + 4) and 40 x (-4 + 1)
        given: {PIMB: 60, PCURL: 40, InCOP: true, COPStart: false}
        data: |
          unit, period,            acceptance, band, PBO, QAOLF, QAOOPOLF, QAOUNDEL, QABLF, QABBPOLF, QABCURLLF, QABBIAS
          G1,   2022-02-08T09:00Z, 1,          1,    50,  30,    12,       2,        0,     0,        0,         0
          G1,   2022-02-08T09:30Z, 2,          1,    70,  0,     0,        0,        -20,   -9,       -4,        -1
        expect: {CREVMWP: 450}

  RevenueWithoutCurtailment:
    title: Revenue of a unit that is not curtailed
    basis: supporting
    text: A unit needs no Curtailment Price for a period in which it is not curtailed.
    note: The fifth term of F.11.4.2 is then zero at any price.
    rule: PCURL[u,γ] = 0 when not any(QABCURLLF[u,o,i,γ] < 0 for o, i)
    for_purposes_of: F.11.4.2
    examples:
      - title: No price is needed without curtailment
        source: Made-up figures; 60 x 30
        given: {PIMB: 60, InCOP: true, COPStart: false, PBO: 50, QAOLF: 30}
        expect: {CREVMWP: 1800}
      - title: A curtailed unit with no price is refused
        source: Made-up figures
        given: {PIMB: 60, InCOP: true, COPStart: false, PBO: 50, QABLF: -10, QABCURLLF: -10}
        refused: PCURL

  OperatingCost:
    title: Make-Whole Payment Operating Cost
    basis: supporting
    text: >
      A unit's cost for a Contiguous Operating Period is its No Load and Start Up Costs, with each of the five
      quantities in F.11.4.2 at its own Bid Offer Price.
    note: No report prints this formula, and it is the least certain in Part B.
    rule: |
      COCMWP[u,k] =
        sum(
          CNL[u,γ] + CSU[u,γ]
          + sum(PBO[u,o,i,γ]
                * ((QAOLF[u,o,i,γ] - max(QAOOPOLF[u,o,i,γ], QAOBIAS[u,o,i,γ], QAOUNDEL[u,o,i,γ], QAOTOTSOLF[u,o,i,γ]))
                   + (QABLF[u,o,i,γ] - min(QABBPOLF[u,o,i,γ], QABBIAS[u,o,i,γ], QABUNDEL[u,o,i,γ],
                                           QABNFLF[u,o,i,γ], QABCURLLF[u,o,i,γ], QABTOTSOLF[u,o,i,γ]))
                   + max(QAOOPOLF[u,o,i,γ] - QAOUNDEL[u,o,i,γ], 0)
                   + min(QABBPOLF[u,o,i,γ] - min(QABCURLLF[u,o,i,γ], QABUNDEL[u,o,i,γ]), 0)
                   + min(QABCURLLF[u,o,i,γ] - min(QABBIAS[u,o,i,γ], QABUNDEL[u,o,i,γ]), 0))
                for o, i)
          for γ in k)
    examples:
      - title: Fixed costs, and all five quantities
        source: Made-up figures; 2 x 200 + 3,000 + 50 x (18 + 10) + 70 x (-11 - 5 - 3)
        given: {CNL: 200, InCOP: true, COPStart: false}
        data: |
          unit, period,            acceptance, band, CSU,  PBO, QAOLF, QAOOPOLF, QAOUNDEL, QABLF, QABBPOLF, QABCURLLF, QABBIAS
          G1,   2022-02-08T09:00Z, 1,          1,    3000, 50,  30,    12,       2,        0,     0,        0,         0
          G1,   2022-02-08T09:30Z, 2,          1,    0,    70,  0,     0,        0,        -20,   -9,       -4,        -1
        expect: {COCMWP: 3470}

  MakeWholePayment:
    title: Make-Whole Payment
    basis: supporting
    text: A unit is paid any cost of a Contiguous Operating Period that its revenue does not cover.
    rule: CMWP[u,k] = max(COCMWP[u,k] - CREVMWP[u,k], 0)
    examples:
      - title: The margin on energy goes towards fixed costs
        source: Made-up figures; 200 + 3,000 + 50 x 30, less 60 x 30
        given: {InCOP: true, COPStart: false, CNL: 200, CSU: 3000, PBO: 50, QAOLF: 30, PIMB: 60}
        expect: {CMWP: 2900}
      - title: A unit keeps a surplus
        source: Made-up figures; 200 x 30 is more than the cost of 4,700
        given: {InCOP: true, COPStart: false, CNL: 200, CSU: 3000, PBO: 50, QAOLF: 30, PIMB: 200}
        expect: {CMWP: 0}

  FixedCost:
    title: Fixed Cost Payment or Charge
    basis: supporting
    text: >
      For each Billing Period, a unit receives its Make-Whole Payments, and repays the No Load and Start Up Costs
      that it avoided.
    rule: CFC[u,b] = sum(CMWP[u,k] for k in b) - sum(CNLR[u,γ] for γ in b) - sum(CSUR[u,γ] for γ in b)
    examples:
      - title: Avoided costs come off the Make-Whole Payment
        source: Made-up figures; 2,900 - 150 - 1,000
        given: {InCOP: true, COPStart: false, CMWP: 2900, CNLR: 150, CSUR: 1000}
        expect: {CFC: 1750}
