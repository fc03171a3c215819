title: Payments and charges for a period
symbols:
  PCURL[u,γ]: {name: Curtailment Price, unit: EUR/MWh}
  CIMB[u,γ]: {name: Imbalance Component Payment or Charge, unit: EUR}
  CPREMIUM[u,γ]: {name: Premium Component Payment, unit: EUR}
  CDISCOUNT[u,γ]: {name: Discount Component Payment, unit: EUR}
  CAOPO[u,γ]: {name: Offer Price Only Accepted Offer Payment or Charge, unit: EUR}
  CABBPO[u,γ]: {name: Bid Price Only Accepted Bid Payment or Charge, unit: EUR}
  CCURL[u,γ]: {name: Curtailment Payment or Charge, unit: EUR}
  CUNIMB[u,γ]: {name: Uninstructed Imbalance Charge, unit: EUR}
  CII[u,γ]: {name: Information Imbalance Charge, unit: EUR}

clauses:
  F.1.2.1:
    title: Payments and Charges for Generator Units
    basis: reported
    text: >
      Each Generator Unit is settled, to the timetable in G.2.4, for these amounts:
      the Imbalance Component Payment or Charge (CIMB); the Premium Component Payment (CPREMIUM);
      the Discount Component Payment (CDISCOUNT); the Offer Price Only Accepted Offer Payment or Charge (CAOPO);
      the Bid Price Only Accepted Bid Payment or Charge (CABBPO); the Curtailment Payment or Charge (CCURL);
      the Uninstructed Imbalance Charge (CUNIMB); the Information Imbalance Charge (CII);
      the Fixed Cost Payment or Charge (CFC); and the Testing Charge (CTEST).
    note: >
      A positive amount is paid to the unit. The report's cross-references to the section for each amount lead
      nowhere, and are left out.

  ImbalanceComponent:
    title: Imbalance Component Payment or Charge
    basis: supporting
    text: Energy that differs from a unit's ex-ante trades is settled at the Imbalance Settlement Price.
    rule: CIMB[u,γ] = PIMB[γ] * (QMLF[u,γ] - QEX[u,γ])
    examples:
      - title: A unit buys back what it sold and did not produce
        source: Made-up figures; 60 x (49 - 55)
        given: {PIMB: 60, QMLF: 49, QEX: 55}
        expect: {CIMB: -360}

  PremiumComponent:
    title: Premium Component Payment
    basis: supporting
    text: >
      An accepted offer priced above the Imbalance Settlement Price is paid the difference, except on the largest
      of its price-only, biased, undelivered and trade-opposite parts.
    rule: |
      CPREMIUM[u,γ] =
        sum(max(PBO[u,o,i,γ] - PIMB[γ], 0)
            * (QAOLF[u,o,i,γ] - max(QAOOPOLF[u,o,i,γ], QAOBIAS[u,o,i,γ], QAOUNDEL[u,o,i,γ], QAOTOTSOLF[u,o,i,γ]))
            for o, i)
    examples:
      - title: Only bands above the imbalance price earn a premium
        source: Made-up figures; nothing, 20 x (30 - 5) and 40 x 10
        given: {PIMB: 60}
        data: |
          unit, period,            acceptance, band, PBO, QAOLF, QAOBIAS, QAOUNDEL
          G1,   2022-02-08T09:00Z, 1,          1,    50,  40,    0,       0
          G1,   2022-02-08T09:00Z, 1,          2,    80,  30,    2,       5
          G1,   2022-02-08T09:00Z, 2,          3,    100, 10,    0,       0
        expect: {CPREMIUM: 900}
      - title: A band with a quantity and no price is refused
        source: Made-up figures; band 2 has no price
        given: {PIMB: 60}
        data: |
          unit, period,            acceptance, band, PBO, QAOLF
          G1,   2022-02-08T09:00Z, 1,          1,    80,  30
          G1,   2022-02-08T09:00Z, 1,          2,    ,    10
        expect: {CPREMIUM: 600}
        refused: band 2

  DiscountComponent:
    title: Discount Component Payment
    basis: supporting
    text: >
      An accepted bid priced below the Imbalance Settlement Price is paid the difference, except on the largest
      of its price-only, biased, undelivered, non-firm, curtailed and trade-opposite parts.
    rule: |
      CDISCOUNT[u,γ] =
        sum(min(PBO[u,o,i,γ] - PIMB[γ], 0)
            * (QABLF[u,o,i,γ] - min(QABBPOLF[u,o,i,γ], QABBIAS[u,o,i,γ], QABUNDEL[u,o,i,γ],
                                    QABNFLF[u,o,i,γ], QABCURLLF[u,o,i,γ], QABTOTSOLF[u,o,i,γ]))
            for o, i)
    examples:
      - title: Only firm energy bid below the imbalance price earns a discount
        source: Made-up figures; -15 x (-20 + 8), and nothing
        given: {PIMB: 60}
        data: |
          unit, period,            acceptance, band, PBO, QABLF, QABNFLF
          G1,   2022-02-08T09:00Z, 1,          1,    45,  -20,   -8
          G1,   2022-02-08T09:00Z, 1,          2,    70,  -10,   0
        expect: {CDISCOUNT: 180}

  OfferPriceOnly:
    title: Offer Price Only Accepted Offer Payment or Charge
    basis: supporting
    text: The delivered price-only part of an accepted offer is brought to its own price, whether up or down.
    rule: |
      CAOPO[u,γ] = sum((PBO[u,o,i,γ] - PIMB[γ]) * max(QAOOPOLF[u,o,i,γ] - QAOUNDEL[u,o,i,γ], 0) for o, i)
    examples:
      - title: An offer below the imbalance price pays the difference back
        source: Made-up figures; -10 x (12 - 2)
        given: {PIMB: 60, PBO: 50, QAOLF: 30, QAOOPOLF: 12, QAOUNDEL: 2}
        expect: {CAOPO: -100}

  BidPriceOnly:
    title: Bid Price Only Accepted Bid Payment or Charge
    basis: supporting
    text: >
      The price-only part of an accepted bid is brought to its own price, so far as it is neither curtailed nor
      undelivered.
    rule: |
      CABBPO[u,γ] =
        sum((PBO[u,o,i,γ] - PIMB[γ]) * min(QABBPOLF[u,o,i,γ] - min(QABCURLLF[u,o,i,γ], QABUNDEL[u,o,i,γ]), 0)
            for o, i)
    examples:
      - title: A bid above the imbalance price pays the difference
        source: Made-up figures; 10 x (-12 + 3)
        given: {PIMB: 60, PBO: 70, QABLF: -30, QABBPOLF: -12, QABCURLLF: -3, QABUNDEL: -1}
        expect: {CABBPO: -90}

  Curtailment:
    title: Curtailment Payment or Charge
    basis: supporting
    text: Curtailed energy is brought to the Curtailment Price, so far as it is neither biased nor undelivered.
    note: A band with no curtailment adds nothing, and is left out so that it needs no Curtailment Price.
    rule: |
      CCURL[u,γ] =
        sum((PCURL[u,γ] - PIMB[γ]) * min(QABCURLLF[u,o,i,γ] - min(QABBIAS[u,o,i,γ], QABUNDEL[u,o,i,γ]), 0)
            for o, i where QABCURLLF[u,o,i,γ] < 0)
    examples:
      - title: Curtailed energy is bought back at the Curtailment Price
        source: Made-up figures; (40 - 60) x (-10 + 2)
        given: {PIMB: 60, PCURL: 40, QABLF: -10, QABCURLLF: -10, QABBIAS: -2}
        expect: {CCURL: 160}
      - title: A unit that is not curtailed needs no Curtailment Price
        source: Made-up figures; none of the bid is curtailment
        given: {PIMB: 60, QABLF: -10, QABCURLLF: 0}
        expect: {CCURL: 0}
