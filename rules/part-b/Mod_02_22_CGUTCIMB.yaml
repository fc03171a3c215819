title: Cost Recovery when Under Test, the earlier design
basis: reconstructed
excludes: [Mod_02_22]
justification: >
  A unit Under Test would notify zero and repay what the imbalance price gives it above its offers. The repayment
  is on its metered imbalance, where Mod_02_22 has it on its accepted offers.
note: >
  Rebuilt from the struck-out text in version 3 of Mod_02_22. The name of this file is ours. Only the charge is
  encoded, as the report does not show which changes to D.7.3 went with it. Add NotifyZero for the zero notification.

symbols:
  CDIFFCWD[Ω,γ]: {name: Within-day Difference Charge, unit: EUR}
  ExcludedFromCGUTCIMB[u]: {name: Excluded from Section F.8.4, type: boolean}
  QAOTotal[u,γ]: {name: Total Loss-Adjusted Accepted Offer Quantity, unit: MWh}
  ImbalanceInBand[u,o,i,γ]: {name: Share of the Metered Quantity less the Ex-Ante Quantity, unit: MWh}
  CGUTCIMB[u,γ]: {name: Generation Under Test Not Entitled to Imbalance Component Payment or Charge, unit: EUR}
  CGUTCIMB[u,d]: {name: Total Generation Under Test Not Entitled to Imbalance Component Payment or Charge, unit: EUR}

edits:
  - amend: F.1.2.1
    replace_text: (CCURL);
    with_text: >-
      (CCURL); the Generation Under Test Not Entitled to Imbalance Component Payment or Charge (CGUTCIMB), under F.8.4;

  - insert: F.8.4.1
    title: Units Outside Section F.8.4
    text: >
      Interconnector Error Units, Interconnector Residual Capacity Units and Demand Side Units do not bear this
      charge.
    rule: ExcludedFromCGUTCIMB[u] = UnitKind[u] in {InterconnectorError, InterconnectorResidual, DemandSide}
    examples:
      - title: A Demand Side Unit pays nothing
        source: Made-up figures; a generator would pay (80 - 100) x 30
        given: {UnitKind: DemandSide, UnderTest: true, PIMB: 100, PBO: 80, QAOLF: 30, QMLF: 30, QEX: 0}
        expect: {CGUTCIMB: 0}

  - insert: F.8.4.2
    title: Generation Under Test Not Entitled to Imbalance Component Payment or Charge
    text: >
      A unit Under Test repays whatever the Imbalance Settlement Price gives it above its offer prices, on the
      energy that it has not traded ex ante. The Within-day Difference Charge of its Capacity Market Unit is deducted.
    note: >
      The report has Min(PBO - PIMB, 0) x (QMLF - QEX) - CDIFFCWD, with o and i free. We share QMLF - QEX among the
      accepted offers, sum over them, and deduct CDIFFCWD once, since comments in the report's margin ask for the
      quantities to be split by acceptance and band, and summed before the deduction. A sum with no split would
      charge the same energy once for each band, and the report gives no way to choose a single price. CDIFFCWD,
      printed for the period alone, is read as that of the unit's Capacity Market Unit; units that share one each
      deduct all of it. The charge is zero for other units and periods.
    rule: |
      CGUTCIMB[u,γ] =
        if UnderTest[u,γ] and not ExcludedFromCGUTCIMB[u] then
          sum(min(PBO[u,o,i,γ] - PIMB[γ], 0) * ImbalanceInBand[u,o,i,γ] for o, i) - CDIFFCWD[CapacityMarketUnit[u],γ]
        else 0
    examples:
      - title: Energy beyond the accepted offers is repaid too, which CAONEPC leaves alone
        source: Made-up figures; 48 - 4 is shared as 33 and 11, so -20 x 33 and nothing, less -150
        given: {UnderTest: true, PIMB: 100, QMLF: 48, QEX: 4, CapacityMarketUnit: C1, CDIFFCWD: -150}
        data: |
          unit, period,            acceptance, band, PBO, QAOLF
          G1,   2022-02-08T09:00Z, 1,          1,    80,  30
          G1,   2022-02-08T09:00Z, 1,          2,    120, 10
        expect: {CGUTCIMB: -510}

  - amend: F.11.4.2
    replace: |
      sum(PBO[u,o,i,γ] * min(QABBPOLF[u,o,i,γ] - min(QABCURLLF[u,o,i,γ], QABUNDEL[u,o,i,γ]), 0) for o, i)
      + sum(PCURL[u,γ] * min(QABCURLLF[u,o,i,γ] - min(QABBIAS[u,o,i,γ], QABUNDEL[u,o,i,γ]), 0) for o, i)
    with: |
      sum(PBO[u,o,i,γ] * min(QABBPOLF[u,o,i,γ] - min(QABCURLLF[u,o,i,γ], QABUNDEL[u,o,i,γ]), 0) for o, i)
      + sum(PCURL[u,γ] * min(QABCURLLF[u,o,i,γ] - min(QABBIAS[u,o,i,γ], QABUNDEL[u,o,i,γ]), 0) for o, i)
      + CGUTCIMB[u,γ]
    examples:
      - title: What is repaid is not revenue
        source: Made-up figures; 200 x 30 - 150 x 32
        given:
          {UnderTest: true, CapacityMarketUnit: C1, CDIFFCWD: 0, InCOP: true, COPStart: false,
           PBO: 50, QAOLF: 30, QMLF: 32, QEX: 0, PIMB: 200}
        expect: {CREVMWP: 1200}

  - amend: F.11.4.2
    replace_text: and curtailment.
    with_text: and curtailment, with its charge under F.8.4.

  - insert: G.4.10.2
    title: Total Generation Under Test Not Entitled to Imbalance Component Payment or Charge
    rule: CGUTCIMB[u,d] = sum(CGUTCIMB[u,γ] for γ in d)
    examples:
      - title: A day's periods are added
        source: Made-up figures; -600 - 510
        data: |
          unit, period,            CGUTCIMB
          G1,   2022-02-08T09:00Z, -600
          G1,   2022-02-08T09:30Z, -510
        expect: {"CGUTCIMB[u,d]": -1110}

  - amend: G.4.11.1
    replace: CII[u,d] + CTEST[u,d]
    with: CII[u,d] + CTEST[u,d] + CGUTCIMB[u,d]

  - insert: TotalAcceptedOffers
    title: A Period's Accepted Offers
    basis: supporting
    rule: QAOTotal[u,γ] = sum(QAOLF[u,o,i,γ] for o, i)
    examples:
      - title: Acceptances and bands are added
        source: Made-up figures; 30 + 10
        data: |
          unit, period,            acceptance, band, QAOLF
          G1,   2022-02-08T09:00Z, 1,          1,    30
          G1,   2022-02-08T09:00Z, 2,          2,    10
        expect: {QAOTotal: 40}

  - insert: ImbalanceInBand
    title: An Accepted Offer's Share of the Imbalance
    basis: supporting
    text: A unit's metered energy, less its ex-ante trades, is shared among its accepted offers by their quantities.
    note: The report does not say how to split it. With no accepted offer there is no price, and nothing is repaid.
    rule: |
      ImbalanceInBand[u,o,i,γ] =
        if QAOTotal[u,γ] != 0 then (QMLF[u,γ] - QEX[u,γ]) * QAOLF[u,o,i,γ] / QAOTotal[u,γ] else 0
    examples:
      - title: Three quarters and one quarter
        source: Made-up figures; 44 x 30 / 40 and 44 x 10 / 40
        given: {QMLF: 48, QEX: 4}
        data: |
          unit, period,            acceptance, band, QAOLF
          G1,   2022-02-08T09:00Z, 1,          1,    30
          G1,   2022-02-08T09:00Z, 1,          2,    10
        expect: |
          band, ImbalanceInBand
          1,    33
          2,    11

  - insert: ImbalanceWithNoOffer
    title: An Imbalance with No Accepted Offer
    basis: supporting
    rule: |
      require QAOTotal[u,γ] != 0 or QMLF[u,γ] = QEX[u,γ]
        for u, γ where UnderTest[u,γ] and not ExcludedFromCGUTCIMB[u]
    message: A unit Under Test has an imbalance and no accepted offer, so F.8.4.2 has no price at which to repay it.
    on_failure: note
    examples:
      - title: Nothing is repaid, and the run says so
        source: Made-up figures
        given: {UnderTest: true, PIMB: 100, PBO: 80, QAOLF: 0, QMLF: 30, QEX: 0, CapacityMarketUnit: C1, CDIFFCWD: 0}
        expect: {CGUTCIMB: 0}
        noted: no accepted offer

examples:
  - title: A unit Under Test that delivers its accepted offer earns its offer price
    source: Made-up figures; 80 x 30 on each day, with no tariff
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
