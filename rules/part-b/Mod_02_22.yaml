title: Cost Recovery when Under Test
status: proposed
basis: reported
justification: >
  A unit Under Test is paid the imbalance price, and so makes a loss whenever that is below its costs. It would
  instead notify zero and be dispatched to its test profile, so that its offers are accepted. A new charge takes
  back anything that the imbalance price pays above them.
note: >
  Version 3 of the proposal, received on 2022-08-08. Its outcome is not known. This file has its legal drafting,
  which alone shows only the repayment: the whole proposal is part-b+NotifyZero+Mod_02_22. FlagUnderTest illustrates
  its suggestion on pricing. Its tracked changes run CAONEPC together with the earlier charge that it replaced, which
  is in Mod_02_22_CGUTCIMB.

symbols:
  CDIFFCWD[Ω,γ]: {name: Within-day Difference Charge, unit: EUR}
  ExcludedFromCAONEPC[u]: {name: Excluded from Section F.8.4, type: boolean}
  UnitsRepresented[Ω]: {name: Number of Generator Units in a Capacity Market Unit}
  CAONEPC[u,γ]: {name: Accepted Offer Not Entitled to Premium Component Charge, unit: EUR}
  CAONEPC[u,d]: {name: Total Accepted Offer Not Entitled to Premium Component Charge, unit: EUR}

edits:
  - amend: D.7.3.4
    replace_text: Data, marking the quantities that belong to the test.
    with_text: Data.

  - amend: D.7.3.5
    text: The System Operator will try to run the unit to the pattern agreed under D.7.3.3.
    note: >
      The report shows both the old sentence and the new as struck out. The one about the System Operator is taken
      as new, since the proposal has the unit notify zero and be dispatched to its profile.

  - amend: F.1.2.1
    replace_text: (CCURL);
    with_text: (CCURL); the Accepted Offer Not Entitled to Premium Component Charge (CAONEPC), under F.8.4;

  - insert: F.8.4.1
    title: Units Outside Section F.8.4
    text: >
      Interconnector Error Units, Interconnector Residual Capacity Units and Demand Side Units do not bear this
      charge.
    rule: ExcludedFromCAONEPC[u] = UnitKind[u] in {InterconnectorError, InterconnectorResidual, DemandSide}
    examples:
      - title: The three excluded kinds pay nothing, and need no Capacity Market Unit
        source: Made-up figures; only the generator pays (80 - 100) x 30
        given: {UnderTest: true, PIMB: 100, PBO: 80, QAOLF: 30, CDIFFCWD: 0}
        data: |
          unit, period,            acceptance, band, UnitKind,               CapacityMarketUnit
          DSU,  2022-02-08T09:00Z, 1,          1,    DemandSide,
          G1,   2022-02-08T09:00Z, 1,          1,    Generator,              C1
          IEU,  2022-02-08T09:00Z, 1,          1,    InterconnectorError,
          IRCU, 2022-02-08T09:00Z, 1,          1,    InterconnectorResidual,
        expect: |
          unit, CAONEPC
          DSU,  0
          G1,   -600
          IEU,  0
          IRCU, 0

  - insert: F.8.4.2
    title: Accepted Offer Not Entitled to Premium Component Charge
    text: >
      A unit Under Test repays whatever the Imbalance Settlement Price gives it above the price of its accepted
      offers. The Within-day Difference Charge of its Capacity Market Unit is deducted.
    note: >
      Corrections to the drafting. The paragraph's number, printed as F.8.4.24, is read as F.8.4.2. The sums run
      over o and i, where it prints σ and τ. Ω is free in its formula, and is read as the unit's own Capacity Market
      Unit. QAOPOLF is read as QAOOPOLF, an offer quantity, though its list of terms calls it a bid. That list has
      PIMB, PBO and CDIFFCWD twice, QMLF and QEX from the earlier formula, and cross-references that lead nowhere.
      The report gives no charge for other units and periods, and G.4.10.2 sums over them, so it is zero there.
    rule: |
      CAONEPC[u,γ] =
        if UnderTest[u,γ] and not ExcludedFromCAONEPC[u] then
          sum((QAOLF[u,o,i,γ] - max(QAOOPOLF[u,o,i,γ], QAOBIAS[u,o,i,γ], QAOUNDEL[u,o,i,γ], QAOTOTSOLF[u,o,i,γ]))
              * min(PBO[u,o,i,γ] - PIMB[γ], 0)
              for o, i)
          - CDIFFCWD[CapacityMarketUnit[u],γ]
        else 0
    examples:
      - title: The difference charge is deducted once, after the bands are summed
        source: Made-up figures; (30 - 5) x -20 + 10 x -10 + nothing, less -150
        given: {UnderTest: true, PIMB: 100, CapacityMarketUnit: C1, CDIFFCWD: -150}
        data: |
          unit, period,            acceptance, band, PBO, QAOLF, QAOBIAS, QAOUNDEL
          G1,   2022-02-08T09:00Z, 1,          1,    80,  30,    2,       5
          G1,   2022-02-08T09:00Z, 2,          2,    90,  10,    0,       0
          G1,   2022-02-08T09:00Z, 2,          3,    120, 10,    0,       0
        expect: {CAONEPC: -450}
      - title: A unit that is not Under Test pays nothing, and needs no Capacity Market Unit
        source: Made-up figures
        given: {UnderTest: false, PIMB: 100, PBO: 80, QAOLF: 30}
        expect: {CAONEPC: 0}
      - title: A unit Under Test with no Capacity Market Unit is refused
        source: Made-up figures
        given: {UnderTest: true, PIMB: 100, PBO: 80, QAOLF: 30, CDIFFCWD: 0}
        expect: {CAONEPC: -600}
        refused: CapacityMarketUnit

  - amend: F.11.4.2
    replace: |
      sum(PBO[u,o,i,γ] * min(QABBPOLF[u,o,i,γ] - min(QABCURLLF[u,o,i,γ], QABUNDEL[u,o,i,γ]), 0) for o, i)
      + sum(PCURL[u,γ] * min(QABCURLLF[u,o,i,γ] - min(QABBIAS[u,o,i,γ], QABUNDEL[u,o,i,γ]), 0) for o, i)
    with: |
      sum(PBO[u,o,i,γ] * min(QABBPOLF[u,o,i,γ] - min(QABCURLLF[u,o,i,γ], QABUNDEL[u,o,i,γ]), 0) for o, i)
      + sum(PCURL[u,γ] * min(QABCURLLF[u,o,i,γ] - min(QABBIAS[u,o,i,γ], QABUNDEL[u,o,i,γ]), 0) for o, i)
      + CAONEPC[u,γ]
    examples:
      - title: What is repaid is not revenue, so fixed costs are met in full
        source: Made-up figures; revenue is 200 x 30 - 150 x 30, and cost is 200 + 3,000 + 50 x 30
        given:
          {UnderTest: true, CapacityMarketUnit: C1, CDIFFCWD: 0, InCOP: true, COPStart: false,
           CNL: 200, CSU: 3000, PBO: 50, QAOLF: 30, PIMB: 200}
        expect: {CREVMWP: 1500, CMWP: 3200}

  - amend: F.11.4.2
    replace_text: and curtailment.
    with_text: and curtailment, with its charge under F.8.4.

  - insert: G.4.10.2
    title: Total Accepted Offer Not Entitled to Premium Component Charge
    note: The report's CAONEPCGUTCIMB and CAONEPCGUTIMB run the new name into the old, and are read as CAONEPC.
    rule: CAONEPC[u,d] = sum(CAONEPC[u,γ] for γ in d)
    examples:
      - title: A day's periods are added
        source: Made-up figures; -600 - 450
        data: |
          unit, period,            CAONEPC
          G1,   2022-02-08T09:00Z, -600
          G1,   2022-02-08T09:30Z, -450
        expect: {"CAONEPC[u,d]": -1050}

  - amend: G.4.11.1
    replace: CII[u,d] + CTEST[u,d]
    with: CII[u,d] + CTEST[u,d] + CAONEPC[u,d]

  - insert: GlossaryCAONEPC
    title: Accepted Offer Not Entitled to Premium Component Charge
    text: The adjustment under F.8.4 that keeps a unit Under Test from earning more than its offer price.
    note: >
      The report's definition names both the Imbalance and the Premium Component. The formula takes back part of
      the first, and leaves the second alone.

  - insert: UnitsInCapacityMarketUnit
    title: Units in a Capacity Market Unit
    basis: supporting
    rule: UnitsRepresented[Ω] = count(CapacityMarketUnit[u] = Ω for u where given(CapacityMarketUnit[u]))

  - insert: SharedCapacityMarketUnit
    title: A Difference Charge that Is Shared
    basis: supporting
    note: F.8.4.2 does not divide the charge among the units. The text is followed, and a run says where it matters.
    rule: |
      require UnitsRepresented[CapacityMarketUnit[u]] = 1
        for u, γ where UnderTest[u,γ] and not ExcludedFromCAONEPC[u] and CDIFFCWD[CapacityMarketUnit[u],γ] != 0
    message: Units share a Capacity Market Unit, and under F.8.4.2 each one Under Test deducts its whole difference charge.
    on_failure: note
    examples:
      - title: Two units each deduct the whole charge
        source: Made-up figures; (80 - 100) x 30, less -150, for each
        given: {UnderTest: true, PIMB: 100, PBO: 80, QAOLF: 30, CDIFFCWD: -150}
        data: |
          unit, period,            acceptance, band, CapacityMarketUnit
          G1,   2022-02-08T09:00Z, 1,          1,    C1
          G2,   2022-02-08T09:00Z, 1,          1,    C1
        expect: |
          unit, CAONEPC
          G1,   -450
          G2,   -450
        noted: share a Capacity Market Unit

claims:
  - does not change COCMWP

examples:
  - title: A unit Under Test earns its offer price, whether the imbalance price is above or below it
    source: Made-up figures; 80 x 30 on each day, with a zero notification, full delivery and no tariff
    given:
      {UnderTest: true, CapacityMarketUnit: C1, CDIFFCWD: 0, PTESTTARIFF: 0, QEX: 0, QMLF: 30, CUNIMB: 0, CII: 0}
    data: |
      unit, period,            acceptance, band, PBO, QAOLF, PIMB
      G1,   2022-02-08T09:00Z, 1,          1,    80,  30,    200
      G1,   2022-02-09T09:00Z, 1,          1,    80,  30,    -10
    expect: |
      day,        CDAY
      2022-02-08, 2400
      2022-02-09, 2400
  - title: Before, a unit that notified its test profile had no accepted offer, and took the imbalance price
    source: Made-up figures; 200 x 30 and -10 x 30
    version: part-b
    given: {UnderTest: true, PTESTTARIFF: 0, QEX: 0, QMLF: 30, CUNIMB: 0, CII: 0}
    data: |
      unit, period,            acceptance, band, PBO, QAOLF, PIMB
      G1,   2022-02-08T09:00Z, 1,          1,    80,  0,     200
      G1,   2022-02-09T09:00Z, 1,          1,    80,  0,     -10
    expect: |
      day,        CDAY
      2022-02-08, 6000
      2022-02-09, -300
