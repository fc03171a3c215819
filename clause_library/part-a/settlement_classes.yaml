title: Availability and schedule by Settlement Class
symbols:
  PriceMaker[u]: {name: Whether the unit is a Price Maker Generator Unit, type: boolean}
  NQ[u,h]: {name: Nominated Quantity, unit: MW}
  AP[u,h]: {name: Availability Profile, unit: MW}
  EA[u,h]: {name: Eligible Availability, unit: MW}

clauses:
  4.54:
    title: Eligible Availability
    basis: reconstructed
    text: A unit earns Capacity Payments on its Availability Profile.
    note: The report on Mod_65_08 gives this as the normal calculation, and cites this paragraph for it.
    rule: EA[u,h] = AP[u,h]
    examples:
      - title: A unit is eligible for all that it has available
        source: Made-up figures; EA is AP
        given: {OutturnAvailability: 400}
        expect: {EA: 400}

  5.18:
    title: Table 5.1, Market Schedule Quantity
    basis: reported
    text: A unit's Settlement Class, and the form of its instruction, decide where its schedule comes from.
    note: >
      The table leaves out Predictable Price Makers, which the MSP Software schedules; their row is added
      here. The table's other columns are the clauses AvailabilityProfile and DispatchQuantity.
    acknowledged:
      never-applies: The last row is in Table 5.1, although 5.181 gives the same value first.
    rule: |
      MSQ[u,h] =
        table SettlementClass[u] | ConstrainedDown[u,h] | UnderTest[u,h]
        row   PPMG, VPMG         | any                  | any   gives ScheduledMSQ[u,h]
        row   Autonomous         | any                  | any   gives AO[u,h]
        row   VPTG               | false                | any   gives AO[u,h]
        row   VPTG               | true                 | any   gives max(AO[u,h], OutturnAvailability[u,h])
        row   PPTG               | any                  | false gives min(NQ[u,h], AP[u,h])
        row   PPTG               | any                  | true  gives DQ[u,h]
    examples:
      - title: Each row of the table
        source: Made-up figures in Table 5.1
        given: {ScheduledMSQ: 300, AO: 40, OutturnAvailability: 70, NQ: 90, DQ: 55}
        data: |
          unit, period,            SettlementClass, ConstrainedDown, UnderTest
          GU_1, 2011-01-11T12:00Z, PPMG,            false,           false
          GU_2, 2011-01-11T12:00Z, VPMG,            true,            false
          GU_3, 2011-01-11T12:00Z, Autonomous,      false,           false
          GU_4, 2011-01-11T12:00Z, VPTG,            false,           false
          GU_5, 2011-01-11T12:00Z, VPTG,            true,            false
          GU_6, 2011-01-11T12:00Z, PPTG,            false,           false
          GU_7, 2011-01-11T12:00Z, PPTG,            false,           true
        expect: |
          unit, MSQ
          GU_1, 300
          GU_2, 300
          GU_3, 40
          GU_4, 40
          GU_5, 70
          GU_6, 70
          GU_7, 55

  AvailabilityProfile:
    title: Table 5.1, Availability Profile
    basis: reported
    text: >
      A unit that runs as it can is available for what it produced. One that is constrained down is available
      for what it could have produced, if that is more.
    note: >
      For Predictable units the table refers to Section 4, which the report does not print. Their row is
      supporting. Outturn Availability is given as its time-weighted average over the period.
    rule: |
      AP[u,h] =
        table SettlementClass[u] | ConstrainedDown[u,h]
        row   PPMG, PPTG         | any   gives OutturnAvailability[u,h]
        row   Autonomous         | any   gives AO[u,h]
        row   VPMG, VPTG         | false gives AO[u,h]
        row   VPMG, VPTG         | true  gives max(AO[u,h], OutturnAvailability[u,h])
    examples:
      - title: Each row of the table
        source: Made-up figures in Table 5.1
        given: {AO: 40, OutturnAvailability: 70}
        data: |
          unit, period,            SettlementClass, ConstrainedDown
          GU_1, 2011-01-11T12:00Z, PPTG,            false
          GU_2, 2011-01-11T12:00Z, Autonomous,      false
          GU_3, 2011-01-11T12:00Z, VPMG,            false
          GU_4, 2011-01-11T12:00Z, VPMG,            true
        expect: |
          unit, AP
          GU_1, 70
          GU_2, 40
          GU_3, 40
          GU_4, 70

  PriceMakers:
    title: Price Maker Generator Units
    basis: supporting
    text: >
      The Price Makers are the units of either Price Maker class, other than an Interconnector's residual and
      error units.
    rule: |
      PriceMaker[u] =
        SettlementClass[u] in {PPMG, VPMG}
        and UnitKind[u] not in {InterconnectorResidual, InterconnectorError}
    examples:
      - title: A residual capacity unit makes no offers, whatever class it has by default
        source: N.32 counts it apart from the Price Makers
        given: {UnitKind: InterconnectorResidual}
        expect: {PriceMaker: false}
