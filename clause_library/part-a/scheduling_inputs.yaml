title: Inputs to the MSP Software
symbols:
  AA[u,h]: {name: Actual Availability, unit: MW}
  MINGEN[u,h]: {name: Minimum Stable Generation, unit: MW}
  MINOUT[u,h]: {name: Minimum Output, unit: MW}
  MIUN[u,h]: {name: Modified Interconnector Unit Nomination, unit: MW}
  DemandControl[h]: {name: Estimated Reduction in Demand by Demand Control, unit: MW, default: 0}
  ScheduleDemand[h]: {name: Schedule Demand, unit: MW}
  IndicativeHours: {name: Hours Known to an Ex-Post Indicative Run, unit: h, value: 18}
  HorizonPeriod[t,j]: {name: Trading Period at a Position in the Horizon, type: h}
  KnownPeriod[t,j]: {name: Trading Period that an Indicative Run Uses, type: h}
  Optimised[u,t]: {name: Whether the MSP Software schedules the unit, type: boolean}
  IndicativeAvailability[u,t,j]: {name: Availability in an Ex-Post Indicative Run, unit: MW}
  InitialAvailability[u,t,j]: {name: Availability in an Ex-Post Initial Run, unit: MW}
  IndicativeMINGEN[u,t,j]: {name: Minimum Stable Generation in an Ex-Post Indicative Run, unit: MW}
  InitialMINGEN[u,t,j]: {name: Minimum Stable Generation in an Ex-Post Initial Run, unit: MW}
  IndicativeDQ[u,t,j]: {name: Dispatch Quantity in an Ex-Post Indicative Run, unit: MW}
  InUplift[u,h]: {name: Whether the unit is included in the calculation of Uplift, type: boolean}

clauses:
  N.32:
    title: Schedule Demand
    basis: reported
    text: >
      An Ex-Post Initial run must meet the output of the Price Makers that are not Under Test, less the
      shortfall of the units whose schedule is fixed, plus Demand Control and the dispatch of residual
      capacity units.
    note: >
      In items 2 and 3, the words on testing are read as qualifying only the Price Makers, so every Price
      Taker is counted.
    rule: |
      ScheduleDemand[h] =
        sum(AO[u,h] for u where PriceMaker[u] and not UnderTest[u,h])
        - sum(min(NQ[u,h], AP[u,h]) - AO[u,h]
              for u where SettlementClass[u] = PPTG or (SettlementClass[u] = PPMG and UnderTest[u,h]))
        - sum(AP[u,h] - AO[u,h]
              for u where SettlementClass[u] = VPTG or (SettlementClass[u] = VPMG and UnderTest[u,h]))
        + DemandControl[h]
        + sum(DQ[u,h] for u where UnitKind[u] = InterconnectorResidual)
    examples:
      - title: Each of the five items
        source: Made-up figures; 300 - (80 - 70) - (100 - 95) - (50 - 30) + 12 + 25
        given: {DemandControl: 12}
        data: |
          unit, period,            SettlementClass, UnitKind,               UnderTest, AO,  NQ,  AP,  DQ
          GU_1, 2011-01-11T12:00Z, PPMG,            Generator,              false,     300, ,    ,
          GU_2, 2011-01-11T12:00Z, PPTG,            Generator,              false,     70,  80,  90,
          GU_3, 2011-01-11T12:00Z, PPMG,            Generator,              true,      95,  120, 100,
          GU_4, 2011-01-11T12:00Z, VPTG,            Generator,              false,     30,  ,    50,
          IR_1, 2011-01-11T12:00Z, PPMG,            InterconnectorResidual, false,     ,    ,    ,    25
        expect: {ScheduleDemand: 302}

  N.38:
    title: Availability in an Ex-Post Indicative Run
    basis: reported
    text: >
      A Price Maker that is not Under Test, other than an Interconnector Unit, has its Actual Availability for
      the first 18 hours of the horizon. The last of those values holds for the rest.
    rule: |
      IndicativeAvailability[u,t,j] =
        if not Optimised[u,t] or UnitKind[u] = Interconnector then
          undefined "the paragraph leaves out this unit"
        else AA[u,KnownPeriod[t,j]]
    examples:
      - title: The next day's availability is not yet known, so the last known value holds
        source: Made-up figures; position 36 ends 18 hours after 06:00
        from: 2011-01-11T06:00Z
        to: 2011-01-12T06:00Z
        data: |
          unit, trading_day, AA
          GU_1, 2011-01-11,  400
          GU_1, 2011-01-12,  250
        expect: {IndicativeAvailability: 400}

  N.39:
    title: Availability in an Ex-Post Initial Run
    basis: reported
    text: A Price Maker that is not Under Test has its Actual Availability throughout the horizon.
    rule: |
      InitialAvailability[u,t,j] =
        if not Optimised[u,t] then undefined "the paragraph leaves out this unit"
        else AA[u,HorizonPeriod[t,j]]
    examples:
      - title: The horizon reaches into the next Trading Day
        source: Made-up figures; position 49 begins 24 hours after 06:00
        from: 2011-01-11T06:00Z
        to: 2011-01-12T06:00Z
        data: |
          unit, trading_day, AA
          GU_1, 2011-01-11,  400
          GU_1, 2011-01-12,  250
        expect: |
          position, InitialAvailability
          48,       400
          49,       250
      - title: A unit Under Test is not offered to it
        source: The paragraph's opening words
        given: {AA: 400, UnderTestGranted: true}
        refused: leaves out this unit

  N.41:
    title: Minimum Stable Generation in an Ex-Post Indicative Run
    basis: reported
    text: >
      A Price Maker that is not Under Test, other than an Interconnector Unit, has its Minimum Stable
      Generation for the first 18 hours of the horizon, or its Minimum Output if it is a Pumped Storage Unit.
      The last of those values holds for the rest.
    rule: |
      IndicativeMINGEN[u,t,j] =
        if not Optimised[u,t] or UnitKind[u] = Interconnector then
          undefined "the paragraph leaves out this unit"
        elseif UnitKind[u] = PumpedStorage then MINOUT[u,KnownPeriod[t,j]]
        else MINGEN[u,KnownPeriod[t,j]]
    examples:
      - title: A Pumped Storage Unit may go down to its pumping load
        source: Made-up figures
        given: {UnitKind: PumpedStorage, MINGEN: 5, MINOUT: -70}
        data: |
          unit, trading_day
          GU_1, 2011-01-11
        expect: {IndicativeMINGEN: -70}

  N.42:
    title: Minimum Stable Generation in an Ex-Post Initial Run
    basis: reported
    text: >
      A Price Maker that is not Under Test has its Minimum Stable Generation throughout the horizon. A Pumped
      Storage Unit has its Minimum Output instead, and an Interconnector Unit the lesser of zero and its
      nomination.
    rule: |
      InitialMINGEN[u,t,j] =
        if not Optimised[u,t] then undefined "the paragraph leaves out this unit"
        elseif UnitKind[u] = PumpedStorage then MINOUT[u,HorizonPeriod[t,j]]
        elseif UnitKind[u] = Interconnector then min(0, MIUN[u,HorizonPeriod[t,j]])
        else MINGEN[u,HorizonPeriod[t,j]]
    examples:
      - title: Each kind of unit
        source: Made-up figures
        from: 2011-01-11T06:00Z
        to: 2011-01-12T06:00Z
        given: {MINGEN: 120, MINOUT: -70, MIUN: -30}
        data: |
          unit, trading_day, UnitKind
          GU_1, 2011-01-11,  Generator
          GU_2, 2011-01-11,  PumpedStorage
          IU_1, 2011-01-11,  Interconnector
          IU_1, 2011-01-12,  Interconnector
        expect: |
          unit, InitialMINGEN
          GU_1, 120
          GU_2, -70
          IU_1, -30

  N.59:
    title: Dispatch Quantity in an Ex-Post Indicative Run
    basis: reported
    text: >
      A Price Maker that is not Under Test has its Dispatch Quantity for the first 18 hours of the horizon,
      and the last of those values for the rest. Interconnector Units and residual capacity units have theirs
      throughout.
    note: Those two kinds take their Dispatch Quantity from 5.72 and 5.73, which the report does not print.
    rule: |
      IndicativeDQ[u,t,j] =
        if UnitKind[u] in {Interconnector, InterconnectorResidual} then DQ[u,HorizonPeriod[t,j]]
        elseif Optimised[u,t] then DQ[u,KnownPeriod[t,j]]
        else undefined "the run does not use this unit's Dispatch Quantity"
    examples:
      - title: A Price Maker's dispatch is used
        source: Made-up figures
        given: {DQ: 150}
        data: |
          unit, trading_day
          GU_1, 2011-01-11
        expect: {IndicativeDQ: 150}
      - title: A Price Taker's is not
        source: The paragraph's closing words
        given: {DQ: 150, SettlementClass: PPTG}
        refused: does not use

  N.64:
    title: Units in the Calculation of Uplift
    basis: reported
    text: >
      Uplift rests only on Price Makers, leaving out Pumped Storage Units, Interconnector Units and units
      Under Test.
    note: Uplift itself is part of SMP, which is an input.
    rule: |
      InUplift[u,h] =
        PriceMaker[u] and UnitKind[u] not in {PumpedStorage, Interconnector} and not UnderTest[u,h]
    examples:
      - title: Only an ordinary Price Maker counts
        source: The paragraph's list of exclusions
        data: |
          unit, period,            SettlementClass, UnitKind,      UnderTest
          GU_1, 2011-01-11T12:00Z, PPMG,            Generator,     false
          GU_2, 2011-01-11T12:00Z, PPMG,            Generator,     true
          GU_3, 2011-01-11T12:00Z, PPMG,            PumpedStorage, false
          GU_4, 2011-01-11T12:00Z, PPTG,            Generator,     false
        expect: |
          unit, InUplift
          GU_1, true
          GU_2, false
          GU_3, false
          GU_4, false

  OptimisationTimeHorizon:
    title: Optimisation Time Horizon
    basis: supporting
    text: The horizon runs for 30 hours from the start of a Trading Day, so it overlaps the next one.
    rule: |
      HorizonPeriod[t,j] =
        if j * TPD <= hours(start(t), end(t)) then first(h for h in t where hours(start(t), end(h)) = j * TPD)
        else first(h for h in t+1 where hours(start(t), end(h)) = j * TPD)
    examples:
      - title: The horizon ends at noon on the next day
        source: 06:00 plus 59 half hours is 11:30
        from: 2011-01-11T06:00Z
        to: 2011-01-12T06:00Z
        data: |
          trading_day
          2011-01-11
          2011-01-12
        expect: |
          position, HorizonPeriod
          1,        2011-01-11T06:00Z
          60,       2011-01-12T11:30Z

  IndicativeHorizon:
    title: Periods Known to an Ex-Post Indicative Run
    basis: reported
    text: Beyond the first 18 hours of the horizon, an indicative run repeats the last period of those hours.
    note: N.38, N.41 and N.59 each say this of their own values.
    rule: KnownPeriod[t,j] = last(HorizonPeriod[t,j'] for j' where j' <= j and j' * TPD <= IndicativeHours)
    examples:
      - title: The period that ends at midnight is repeated
        source: 06:00 plus 18 hours is midnight
        data: |
          trading_day
          2011-01-11
        expect: |
          position, KnownPeriod
          35,       2011-01-11T23:00Z
          36,       2011-01-11T23:30Z
          60,       2011-01-11T23:30Z

  OptimisedUnits:
    title: Units that the MSP Software Schedules
    basis: reported
    text: The run for a Trading Day schedules the Price Makers that are not Under Test.
    note: A unit's status on the run's own Trading Day is taken to decide for the whole horizon.
    rule: Optimised[u,t] = PriceMaker[u] and not any(UnderTest[u,h] for h in t)
    examples:
      - title: A Price Maker Under Test is left out
        source: The opening words of N.38 to N.42
        given: {UnderTestGranted: true}
        expect: {Optimised: false}
