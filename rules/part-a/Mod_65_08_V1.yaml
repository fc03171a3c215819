title: Generator Unit Short Term Test Status, version 1
status: recommended
basis: reported
excludes: Mod_65_08_V2
justification: >
  Under Test status must be sought days ahead and lasts a whole Trading Day. A shorter status, agreed on the
  day, lets a unit test for a few hours and be settled for what it was really told to do.
note: >
  Recommended on 2009-12-03. It could not be built as drafted, and was redrafted as Mod_65_08_V2.

symbols:
  NotifiedStart[u,t]: {name: Short Term Test Start Trading Period as Notified, type: h}
  NotifiedEnd[u,t]: {name: Short Term Test End Trading Period as Notified, type: h}
  TestEligible[u]: {name: Whether the unit is eligible for Short Term Test status, type: boolean}
  TestsSubmitted[u,t]: {name: Number of Short Term Tests Submitted}
  TestAgreed[u,t]: {name: Whether a Short Term Test was submitted for an eligible unit, type: boolean}
  TestStart[u,t]: {name: Short Term Test Start Trading Period, type: h}
  TestEnd[u,t]: {name: Short Term Test End Trading Period, type: h}
  TestLength[u,t]: {name: Trading Periods in a Short Term Test}
  MinimumTestLength: {name: Fewest Trading Periods in a Short Term Test, value: 4, at_least: 1}
  ShortTermTest[u,h]: {name: Short Term Test Status, type: boolean}

edits:
  # How a test is notified
  - insert: K.24
    title: Short Term Test Data Transaction
    text: >
      Each day the System Operator sends the Market Operator its accepted tests, computer to computer. A
      record names the Participant, the unit, the Trading Day, and the test's first and last Trading Periods
      (Table K.35). It is due by 14:00 on the day that the Trading Day ends, and any change by 14:00 two days
      later (Table K.36).
    note: 5.171A and 5.171E cite K.25 for this transaction, but the Modification adds it as K.24.
  - amend: E.6
    replace_text: after the Trading Day.
    with_text: after the Trading Day. They include Short Term Test Notifications, by 14:00 on the next day.
  - insert: GlossaryTestStart
    title: Short Term Test Start Trading Period
    basis: reconstructed
    text: The Trading Period in which a test starts, as notified.
    rule: TestStart[u,t] = NotifiedStart[u,t]
  - insert: GlossaryTestEnd
    title: Short Term Test End Trading Period
    basis: reconstructed
    text: The Trading Period in which a test ends, as notified.
    rule: TestEnd[u,t] = NotifiedEnd[u,t]
  - insert: TestsSubmitted
    title: Short Term Tests Submitted
    basis: supporting
    note: A unit has one record for a Trading Day. A second is refused as the data is read.
    rule: TestsSubmitted[u,t] = if given(NotifiedStart[u,t]) or given(NotifiedEnd[u,t]) then 1 else 0

  # Who has the status, and when
  - insert: 5.168A
    title: Grant of Short Term Test Status
    text: A System Operator may grant the status for one unbroken run of Trading Periods within a Trading Day.
    rule: |
      require start(t) <= start(TestStart[u,t]) <= start(TestEnd[u,t]) < end(t)
        for u, t where TestAgreed[u,t]
    message: A Short Term Test must start, and then end, within one Trading Day.
  - insert: 5.169A
    title: Units that May Have the Status
    text: >
      The status is not granted to Autonomous Generator Units, or to Pumped Storage, Demand Side,
      Interconnector or Interconnector Residual Capacity Units.
    note: The list does not name Interconnector Error Units, so only their Settlement Class can exclude them.
    rule: |
      TestEligible[u] =
        SettlementClass[u] not in {Autonomous}
        and UnitKind[u] not in {PumpedStorage, DemandSide, Interconnector, InterconnectorResidual}
  - insert: IneligibleTest
    title: A Test for a Unit that Is Not Eligible
    basis: supporting
    rule: require TestEligible[u] for u, t where TestsSubmitted[u,t] > 0
    message: The unit is not eligible for Short Term Test status (5.169A), so its test has no effect.
    on_failure: note
  - insert: TestAgreed
    title: Tests that Have Effect
    basis: supporting
    rule: TestAgreed[u,t] = TestEligible[u] and TestsSubmitted[u,t] > 0
  - insert: TestLength
    title: Length of a Short Term Test
    basis: supporting
    rule: TestLength[u,t] = hours(start(TestStart[u,t]), end(TestEnd[u,t])) / TPD
  - insert: 5.171A
    title: Short Term Test Status
    text: >
      A unit has the status from the test's Start Trading Period to its End Trading Period, both included, as
      submitted under K.25.
    note: This version does not say that both are included, as version 2 does.
    acknowledged:
      broken-reference: The report cites K.25, but adds the transaction as K.24.
    rule: ShortTermTest[u,h] = TestAgreed[u,t] and TestStart[u,t] <= h <= TestEnd[u,t]
  - insert: 5.171B
    title: One Test a Day
    text: A unit may have only one Short Term Test in a Trading Day.
    note: The Code does not say which of two tests would stand, so two are refused.
    rule: require TestsSubmitted[u,t] <= 1 for u, t where TestEligible[u]
    message: A unit may have only one Short Term Test in a Trading Day.
  - insert: 5.171C
    title: Shortest Test
    text: A test must last for at least four Trading Periods.
    note: A shorter test is how Under Test status is cancelled, so it is noted and not refused.
    rule: require TestLength[u,t] >= MinimumTestLength for u, t where TestAgreed[u,t]
    message: The test is too short, so 5.171E revokes it, along with any Under Test status that day.
    on_failure: note
  - insert: 5.171D
    title: Revocation of Under Test Status
    text: >
      Once a Short Term Test is submitted for a unit, it is not Under Test at any time in that Trading Day.
    rule: UnderTest[u,h] = false when TestAgreed[u,t] or any(ShortTermTest[u,h'] for h' in t)
    notwithstanding: 5.168
  - insert: 5.171E
    title: A Test that Is Too Short
    text: >
      If the test submitted under K.25 is shorter than four Trading Periods, the unit has neither status that
      Trading Day.
    note: The rule of 5.171D revokes Under Test status, whatever the test's length.
    acknowledged:
      broken-reference: The report cites K.25, but adds the transaction as K.24.
    rule: ShortTermTest[u,h] = false when TestAgreed[u,t] and TestLength[u,t] < MinimumTestLength
    notwithstanding: 5.171A
  - amend: GlossaryUnderTest
    replace_text: 5.169 permits.
    with_text: 5.168 and 5.169 permit.
  - insert: GlossaryShortTermTest
    title: Short Term Test
    text: A testing status that a System Operator approves under 5.171A, and that lies within one Trading Day.

  # Offers
  - amend: 5.173
    replace_text: a unit Under Test
    with_text: a unit Under Test that is not a Price Maker
    replace: UnderTestGranted[u,t]
    with: UnderTestGranted[u,t] and not PriceMaker[u]
  - insert: 5.173A
    title: Offers Kept in Reserve
    text: >
      The offer for a unit Under Test that is a Price Maker must have Price Quantity Pairs and costs. They are
      used only if 5.171D or 5.171E revokes the status.
    note: >
      The pairs stand for the whole offer. A breach is noted, and stops the run only where the offer is used.
    rule: |
      require any(given(OfferPrice[u,t,i]) for i)
        for u, t where UnderTestGranted[u,t] and PriceMaker[u]
    message: A unit granted Under Test status lacks the Price Quantity Pairs that it must submit.
    on_failure: note

  # Settlement
  - insert: 4.138A
    title: Market Start Up Cost on Short Term Test
    text: A Market Schedule Start during a Short Term Test has no Market Start Up Cost.
    note: >
      Items 1 and 3 restate the general rule, and item 3 is zero too, so the exception needs no test for a
      start.
    rule: MSUC[u,h] = 0 when ShortTermTest[u,h]
    notwithstanding: MarketStartUpCost
  - amend: 4.140
    replace: not UnderTest[u,h]
    with: not UnderTest[u,h] and not ShortTermTest[u,h]
    replace_text: Under Test
    with_text: Under Test or on Short Term Test
  - amend: 5.18
    replace: UnderTest[u,h]
    with: UnderTest[u,h] or ShortTermTest[u,h]
  - amend: 5.180
    replace: UnderTest[u,h]
    with: UnderTest[u,h] or ShortTermTest[u,h]
    replace_text: Under Test
    with_text: Under Test or on Short Term Test
  - amend: 5.181
    replace: UnderTest[u,h]
    with: UnderTest[u,h] or ShortTermTest[u,h]
    replace_text: Under Test
    with_text: Under Test or on Short Term Test
  - insert: 5.182A
    title: Constraint Payments on Short Term Test
    text: A unit on Short Term Test has no Constraint Payment.
    rule: CONP[u,h] = 0 when ShortTermTest[u,h]
    notwithstanding: ConstraintPayment
  - insert: 5.183A
    title: Dispatch Offer Price on Short Term Test
    text: The Uninstructed Imbalance of a unit on Short Term Test is settled as though it had offered at SMP.
    rule: DOP[u,h] = SMP[h] when ShortTermTest[u,h]
    for_purposes_of: 4.151
  - insert: 5.185
    title: Eligible Availability on Short Term Test
    basis: reconstructed
    text: >
      A unit on Short Term Test earns Capacity Payments on the lesser of its output and its Dispatch Quantity.
    note: >
      The report's formula is lost. This one is rebuilt from its list of terms, and its account of a cap at
      DQ.
    rule: EA[u,h] = min(MG[u,h] / TPD, DQ[u,h]) when ShortTermTest[u,h]
    notwithstanding: 4.54
  - insert: 5.186
    title: Eligible Availability at Other Times
    text: A unit with neither testing status has the Eligible Availability that 4.54 gives it.
    note: 4.54 already applies wherever 5.184 and 5.185 do not, so this needs no rule of its own.

  # Inputs to the MSP Software
  - amend: N.32
    replace: UnderTest[u,h]
    with: UnderTest[u,h] or ShortTermTest[u,h]
    occurrence: [2, 3]
    note: >
      In items 2 and 3, the words on testing are read as qualifying only the Price Makers. Item 1 is not
      amended, so a Price Maker on Short Term Test is counted there as well.
  - amend: N.38
    replace: AA[u,KnownPeriod[t,j]]
    with: if ShortTermTest[u,KnownPeriod[t,j]] then DQ[u,KnownPeriod[t,j]] else AA[u,KnownPeriod[t,j]]
    replace_text: Actual Availability
    with_text: Actual Availability (on Short Term Test, its Dispatch Quantity)
  - amend: N.39
    replace: AA[u,HorizonPeriod[t,j]]
    with: if ShortTermTest[u,HorizonPeriod[t,j]] then DQ[u,HorizonPeriod[t,j]] else AA[u,HorizonPeriod[t,j]]
    replace_text: Actual Availability
    with_text: Actual Availability (on Short Term Test, its Dispatch Quantity)
  - amend: N.41
    replace: MINGEN[u,KnownPeriod[t,j]]
    with: if ShortTermTest[u,KnownPeriod[t,j]] then DQ[u,KnownPeriod[t,j]] else MINGEN[u,KnownPeriod[t,j]]
    replace_text: Minimum Stable Generation
    with_text: Minimum Stable Generation (on Short Term Test, its Dispatch Quantity)
  - amend: N.42
    replace: MINGEN[u,HorizonPeriod[t,j]]
    with: if ShortTermTest[u,HorizonPeriod[t,j]] then DQ[u,HorizonPeriod[t,j]] else MINGEN[u,HorizonPeriod[t,j]]
    replace_text: Minimum Stable Generation
    with_text: Minimum Stable Generation (on Short Term Test, its Dispatch Quantity)
  - amend: N.59
    replace_text: not Under Test
    with_text: not Under Test, even if it is on Short Term Test,
    note: >
      Both versions print this paragraph, but their tracked changes are lost, and neither names Short Term
      Test. Version 2 cites point 1.a where version 1 cites point 1, to the same effect. The rule is left as
      it was.

examples:
  - title: A notified test caps availability, but still counts towards Uplift
    source: Made-up figures; 45 / 0.5 is less than DQ. This version does not amend N.64
    given: {SettlementClass: VPMG, MG: 45, DQ: 100, AP: 400}
    data: |
      unit, trading_day, NotifiedStart,     NotifiedEnd
      GU_1, 2011-01-11,  2011-01-11T10:00Z, 2011-01-11T11:30Z
    expect: |
      period,            EA,  InUplift
      2011-01-11T09:30Z, 400, true
      2011-01-11T10:00Z, 90,  true
      2011-01-11T11:30Z, 90,  true
      2011-01-11T12:00Z, 400, true
  - title: A test may not cross the end of the Trading Day
    source: 5.168A
    data: |
      unit, trading_day, NotifiedStart,     NotifiedEnd
      GU_1, 2011-01-11,  2011-01-12T05:00Z, 2011-01-12T07:00Z
    expect: {ShortTermTest: false}
    refused: within one Trading Day
