title: Generator Units Under Test
symbols:
  UnderTestGranted[u,t]: {name: Under Test Status Granted, type: boolean, default: false}
  UnderTest[u,h]: {name: Under Test, type: boolean}
  TTARIFF[u,h]: {name: Testing Tariff, unit: EUR/MWh, at_least: 0}
  TCHARGE[u,h]: {name: Testing Charge, unit: EUR, note: A positive amount is owed by the unit.}

clauses:
  5.168:
    title: Under Test Status
    basis: reconstructed
    text: Under Test status is granted in advance, and for whole Trading Days.
    note: >
      The report on Mod_65_08 places the grant in 5.168 to 5.171, which it does not print. The data is taken
      to hold only grants that those paragraphs allow.
    rule: UnderTest[u,h] = UnderTestGranted[u,t]
    examples:
      - title: The status ends with the Trading Day, not at midnight
        source: Made-up grant; the Trading Day of 11 January runs to 06:00 on the 12th
        from: 2011-01-12T05:30Z
        to: 2011-01-12T06:30Z
        data:
          - |
            unit, trading_day, UnderTestGranted
            GU_1, 2011-01-11,  true
          - |
            unit, period
            GU_1, 2011-01-12T05:30Z
            GU_1, 2011-01-12T06:00Z
        expect: |
          period,            UnderTest
          2011-01-12T05:30Z, true
          2011-01-12T06:00Z, false

  5.173:
    title: Offers of a Unit Under Test
    basis: reconstructed
    text: >
      The offer for a unit Under Test has no Price Quantity Pairs, and no start-up, no-load or shut-down cost.
    note: >
      The pairs stand for the whole offer. A breach is only noted, since nothing is settled on the offer of a
      unit Under Test.
    rule: require not any(given(OfferPrice[u,t,i]) for i) for u, t where UnderTestGranted[u,t]
    message: A unit granted Under Test status has Price Quantity Pairs that it should not have submitted.
    on_failure: note
    examples:
      - title: Pairs from a unit Under Test are noted
        source: Made-up offer; DQ is in the only band
        given: {UnderTestGranted: true, OfferPrice: 40, OfferQuantity: 200, DQ: 100, TLAF: 1}
        expect: {DOP: 40, CONP: 0}
        noted: should not have submitted

  5.180:
    title: Testing Charge
    basis: reconstructed
    text: A unit Under Test pays the Testing Tariff on its loss-adjusted metered energy.
    note: The report's formula is lost. This one is rebuilt from its list of terms.
    rule: TCHARGE[u,h] = if UnderTest[u,h] then TTARIFF[u,h] * MGLF[u,h] else 0
    examples:
      - title: A unit Under Test pays the tariff
        source: Made-up figures; 8 x 49
        given: {UnderTestGranted: true, TTARIFF: 8, MGLF: 49}
        expect: {TCHARGE: 392}
      - title: Any other unit pays nothing, and needs no tariff
        source: Made-up figures; the unit is not Under Test
        given: {MGLF: 49}
        expect: {TCHARGE: 0}

  5.181:
    title: Market Schedule Quantity on Test
    basis: reconstructed
    text: A unit Under Test is scheduled at its Dispatch Quantity.
    note: The report's formula is lost. Its scenarios each state that MSQ equals DQ.
    rule: MSQ[u,h] = DQ[u,h] when UnderTest[u,h]
    notwithstanding: 5.18
    examples:
      - title: The software's schedule gives way
        source: Made-up figures; MSQ is DQ
        given: {UnderTestGranted: true, DQ: 120, ScheduledMSQ: 300}
        expect: {MSQ: 120}

  5.182:
    title: Constraint Payments Under Test
    basis: reconstructed
    text: A unit Under Test has no Constraint Payment.
    note: The number is inferred from 5.182A, which Mod_65_08 models on it.
    rule: CONP[u,h] = 0 when UnderTest[u,h]
    notwithstanding: ConstraintPayment
    examples:
      - title: No offer is needed to find that nothing is due
        source: The report on Mod_65_08, section 2a
        given: {UnderTestGranted: true}
        expect: {CONP: 0}

  5.183:
    title: Dispatch Offer Price Under Test
    basis: reconstructed
    text: The Uninstructed Imbalance of a unit Under Test is settled as though it had offered at SMP.
    note: The number is inferred from 5.183A, which Mod_65_08 models on it.
    rule: DOP[u,h] = SMP[h] when UnderTest[u,h]
    for_purposes_of: 4.151
    examples:
      - title: A shortfall costs SMP, and not the higher offer price
        source: Made-up figures; 0.5 x 50 x -3
        given: {UnderTestGranted: true, DQLF: 100, AOLF: 97, TOLOGLF: 4, TOLUGLF: 4, DOP: 80, SMP: 50}
        expect: {UNIMP: -75}

  5.184:
    title: Eligible Availability Under Test
    basis: reconstructed
    text: A unit Under Test earns Capacity Payments on the lesser of its output and its Dispatch Quantity.
    note: >
      Rebuilt from the terms of 5.185, which Mod_65_08 models on it, and from the report's account of a cap at
      DQ.
    rule: EA[u,h] = min(MG[u,h] / TPD, DQ[u,h]) when UnderTest[u,h]
    notwithstanding: 4.54
    examples:
      - title: Output below dispatch sets the availability
        source: Made-up figures; 45 / 0.5 is less than 100
        given: {UnderTestGranted: true, MG: 45, DQ: 100, AP: 400}
        expect: {EA: 90}

  GlossaryUnderTest:
    title: Under Test
    basis: reconstructed
    text: >
      The status that a System Operator gives to a unit for testing, once the Market Operator has verified it,
      where 5.169 permits.
    note: The report's tracked changes are flattened, so which cross-reference is the older one is inferred.
