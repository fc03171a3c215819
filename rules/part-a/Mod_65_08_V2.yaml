title: Generator Unit Short Term Test Status, version 2
status: recommended
effective: {by: t}
basis: reported
excludes: Mod_65_08_V1
justification: >
  Under Test status must be sought days ahead and lasts a whole Trading Day. A shorter status, agreed on the
  day, lets a unit test for a few hours and be settled for what it was really told to do.
note: >
  Recommended by a majority on 2010-11-25, to apply by Trading Day. There is no sign that it was implemented.

symbols:
  InstructionCode[u,ε,e]: {add_values: [TEST, TSTO]}
  TestEligible[u]: {name: Whether the unit is eligible for Short Term Test status, type: boolean}
  TestsSubmitted[u,t]: {name: Number of Short Term Tests Submitted}
  TestAgreed[u,t]: {name: Whether a Short Term Test was submitted for an eligible unit, type: boolean}
  Issued[u,ε,e]: {name: Time of Issue, type: time}
  TestStart[u,t]: {name: Short Term Test Start Trading Period, type: h}
  TestEnd[u,t]: {name: Short Term Test End Trading Period, type: h}
  TestLength[u,t]: {name: Trading Periods in a Short Term Test}
  MinimumTestLength: {name: Fewest Trading Periods in a Short Term Test, value: 4, at_least: 1}
  ShortTermTest[u,h]: {name: Short Term Test Status, type: boolean}

edits:
  # How a test is notified
  - amend: O.9
    replace_text: MXOF and FAIL.
    with_text: MXOF, FAIL, TEST and TSTO. TEST starts a Short Term Test, and TSTO ends it.
  - insert: O.30
    title: Start of a Short Term Test
    text: A test starts in the Trading Period in which its TEST instruction is issued.
    rule: |
      TestStart[u,t] =
        containing(h, min(Issued[u,ε,e] for ε in t, e where InstructionCode[u,ε,e] = TEST))
  - insert: O.31
    title: End of a Short Term Test
    text: A test ends in the Trading Period in which its TSTO instruction is issued.
    note: >
      A TSTO issued exactly on the half hour falls in the period that then begins, which is part of the test.
    rule: |
      TestEnd[u,t] =
        containing(h, max(Issued[u,ε,e] for ε in t, e where InstructionCode[u,ε,e] = TSTO))
  - insert: Issued
    title: When an instruction is issued
    basis: supporting
    note: Where the data has no issue time, the instruction is taken to be issued as it takes effect.
    rule: Issued[u,ε,e] = InstructionIssueTime[u,ε,e] otherwise ε
    examples:
      - title: With no issue time, a test starts in the period of its instruction
        source: Made up; 10:10 is in the period from 10:00
        data: |
          unit, time,              InstructionCode
          GU_1, 2011-01-11T10:10Z, TEST
          GU_1, 2011-01-11T12:10Z, TSTO
        expect: {TestStart: "2011-01-11T10:00Z"}
  - insert: GlossaryTestStart
    title: Short Term Test Start Trading Period
    text: The Trading Period in which a test starts, as found under O.30.
  - insert: GlossaryTestEnd
    title: Short Term Test End Trading Period
    text: The Trading Period in which a test ends, as found under O.31.
  - insert: TestsSubmitted
    title: Short Term Tests Submitted
    basis: supporting
    rule: |
      TestsSubmitted[u,t] =
        max(count(InstructionCode[u,ε,e] = TEST for ε in t, e),
            count(InstructionCode[u,ε,e] = TSTO for ε in t, e))
  - insert: TestHasEnd
    title: Each TEST Has a TSTO
    basis: supporting
    rule: |
      require any(InstructionCode[u,ε',e] = TSTO for ε' in t, e where ε' >= ε)
        for u, ε where TestEligible[u] and any(InstructionCode[u,ε,e] = TEST for e)
    message: >
      A test must end (O.31) in the Trading Day in which it starts (5.168A), but no TSTO follows this TEST
      that day.
  - insert: TestHasStart
    title: Each TSTO Has a TEST
    basis: supporting
    rule: |
      require any(InstructionCode[u,ε',e] = TEST for ε' in t, e where ε' <= ε)
        for u, ε where TestEligible[u] and any(InstructionCode[u,ε,e] = TSTO for e)
    message: >
      A test must start (O.30) in the Trading Day in which it ends (5.168A), but no TEST precedes this TSTO
      that day.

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
      The status is not granted to Autonomous or Variable Generator Units, or to Pumped Storage, Demand Side,
      Interconnector or Interconnector Residual Capacity Units.
    note: The list does not name Interconnector Error Units, so only their Settlement Class can exclude them.
    rule: |
      TestEligible[u] =
        SettlementClass[u] not in {Autonomous, VPTG, VPMG}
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
    text: A unit has the status from the test's Start Trading Period to its End Trading Period, both included.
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
      If the test submitted is shorter than four Trading Periods, the unit has neither status that Trading
      Day.
    note: The rule of 5.171D revokes Under Test status, whatever the test's length.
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
    with_text: a unit Under Test that is not Predictable
    replace: UnderTestGranted[u,t]
    with: UnderTestGranted[u,t] and SettlementClass[u] not in {PPMG, PPTG}
  - insert: 5.173A
    title: Offers Kept in Reserve
    text: >
      The offer for a unit Under Test that is Predictable must have Price Quantity Pairs and costs. They are
      used only if 5.171D or 5.171E revokes the status.
    note: >
      The pairs stand for the whole offer. A breach is noted, and stops the run only where the offer is used.
    rule: |
      require any(given(OfferPrice[u,t,i]) for i)
        for u, t where UnderTestGranted[u,t] and SettlementClass[u] in {PPMG, PPTG}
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

  # Inputs to the MSP Software
  - amend: N.32
    replace: UnderTest[u,h]
    with: UnderTest[u,h] or ShortTermTest[u,h]
    occurrence: [2, 3]
    note: >
      In items 2 and 3, the words on testing are read as qualifying only the Price Makers. Item 1 is not
      amended, so a Price Maker on Short Term Test is counted there as well.
    acknowledged:
      never-applies: Item 3 provides for a Variable unit on Short Term Test, which 5.169A rules out.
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
  - amend: N.64
    replace: not UnderTest[u,h]
    with: not UnderTest[u,h] and not ShortTermTest[u,h]
    replace_text: units Under Test.
    with_text: units Under Test. It also leaves out each unit's periods of Short Term Test.

examples:
  - title: A test that is too short cancels Under Test status, and gives none of its own
    source: 5.171E; 10:00 to 11:29 touches three Trading Periods
    given: {UnderTestGranted: true, TTARIFF: 2, MGLF: 50}
    data: |
      unit, time,              InstructionCode
      GU_1, 2011-01-11T10:00Z, TEST
      GU_1, 2011-01-11T11:29Z, TSTO
    expect: {TCHARGE: 0}
    noted: too short
  - title: "Scenario 1: a running unit turns down for its test"
    source: >
      The working group, with made-up figures. The charge is 2 x 50; MWP is 2 x 10 x 100, all outside the
      test
    given: {InitialOutput: 200, SMP: 50, DOP: 60, MOP: 60, StartUpCost: 9000, TTARIFF: 2, TLAF: 1,
      DNLC: 0, MNLC: 0, DQCC: 0, MSQCC: 0, DispatchWarmth: Cold, MarketWarmth: Cold, ConstrainedDown: false}
    data: |
      unit, period,            ShortTermTest, DQ,  MG,  ScheduledMSQ
      GU_1, 2011-01-11T09:30Z, false,         200, 100, 200
      GU_1, 2011-01-11T10:00Z, true,          100, 50,
      GU_1, 2011-01-11T10:30Z, true,          100, 50,
      GU_1, 2011-01-11T11:00Z, true,          100, 50,
      GU_1, 2011-01-11T11:30Z, true,          100, 50,
      GU_1, 2011-01-11T12:00Z, false,         200, 100, 200
    expect:
      - |
        period,            TCHARGE, MSUC, CONP
        2011-01-11T10:00Z, 100,     0,    0
        2011-01-11T12:00Z, 0,       0,    0
      - |
        unit, MWP
        GU_1, 2000
  - title: "Scenario 2: a running unit turns up for its test"
    source: >
      The working group, with made-up figures. The charge is 2 x 150; MWP is 2 x 10 x 100, all outside the
      test
    given: {InitialOutput: 200, SMP: 50, DOP: 60, MOP: 60, StartUpCost: 9000, TTARIFF: 2, TLAF: 1,
      DNLC: 0, MNLC: 0, DQCC: 0, MSQCC: 0, DispatchWarmth: Cold, MarketWarmth: Cold, ConstrainedDown: false}
    data: |
      unit, period,            ShortTermTest, DQ,  MG,  ScheduledMSQ
      GU_1, 2011-01-11T09:30Z, false,         200, 100, 200
      GU_1, 2011-01-11T10:00Z, true,          300, 150,
      GU_1, 2011-01-11T10:30Z, true,          300, 150,
      GU_1, 2011-01-11T11:00Z, true,          300, 150,
      GU_1, 2011-01-11T11:30Z, true,          300, 150,
      GU_1, 2011-01-11T12:00Z, false,         200, 100, 200
    expect:
      - |
        period,            TCHARGE, MSUC, CONP
        2011-01-11T10:00Z, 300,     0,    0
        2011-01-11T12:00Z, 0,       0,    0
      - |
        unit, MWP
        GU_1, 2000
  - title: "Scenario 3: a running unit goes off for its test, and restarts as it ends"
    source: The working group, with made-up figures. The restart at 11:30 is not paid; MWP is 2 x 10 x 100
    given: {InitialOutput: 200, SMP: 50, DOP: 60, MOP: 60, StartUpCost: 9000, TTARIFF: 2, TLAF: 1,
      DNLC: 0, MNLC: 0, DQCC: 0, MSQCC: 0, DispatchWarmth: Cold, MarketWarmth: Cold, ConstrainedDown: false}
    data: |
      unit, period,            ShortTermTest, DQ,  MG,  ScheduledMSQ
      GU_1, 2011-01-11T09:30Z, false,         200, 100, 200
      GU_1, 2011-01-11T10:00Z, true,          0,   0,
      GU_1, 2011-01-11T10:30Z, true,          0,   0,
      GU_1, 2011-01-11T11:00Z, true,          0,   0,
      GU_1, 2011-01-11T11:30Z, true,          100, 50,
      GU_1, 2011-01-11T12:00Z, false,         200, 100, 200
    expect:
      - |
        period,            TCHARGE, MSUC, CONP
        2011-01-11T10:00Z, 0,       0,    0
        2011-01-11T11:30Z, 100,     0,    0
        2011-01-11T12:00Z, 0,       0,    0
      - |
        unit, MWP
        GU_1, 2000
  - title: "Scenario 4: a unit runs only for its test"
    source: The working group, with made-up figures. It pays 2 x 50 a period, and its start is not paid
    given: {SMP: 50, DOP: 60, MOP: 60, StartUpCost: 9000, TTARIFF: 2, TLAF: 1,
      DNLC: 0, MNLC: 0, DQCC: 0, MSQCC: 0, DispatchWarmth: Cold, MarketWarmth: Cold, ConstrainedDown: false}
    data: |
      unit, period,            ShortTermTest, DQ,  MG, ScheduledMSQ
      GU_1, 2011-01-11T09:30Z, false,         0,   0,  0
      GU_1, 2011-01-11T10:00Z, true,          100, 50,
      GU_1, 2011-01-11T10:30Z, true,          100, 50,
      GU_1, 2011-01-11T11:00Z, true,          100, 50,
      GU_1, 2011-01-11T11:30Z, true,          100, 50,
      GU_1, 2011-01-11T12:00Z, false,         0,   0,  0
    expect:
      - |
        period,            TCHARGE, MSUC, CONP
        2011-01-11T10:00Z, 100,     0,    0
        2011-01-11T12:00Z, 0,       0,    0
      - |
        unit, MWP
        GU_1, 0
  - title: "Scenario 5: a unit starts for its test, and stays on in the market and in dispatch"
    source: The working group, with made-up figures. No start is paid; MWP is 10 x 100, after the test
    given: {SMP: 50, DOP: 60, MOP: 60, StartUpCost: 9000, TTARIFF: 2, TLAF: 1,
      DNLC: 0, MNLC: 0, DQCC: 0, MSQCC: 0, DispatchWarmth: Cold, MarketWarmth: Cold, ConstrainedDown: false}
    data: |
      unit, period,            ShortTermTest, DQ,  MG,  ScheduledMSQ
      GU_1, 2011-01-11T09:30Z, false,         0,   0,   0
      GU_1, 2011-01-11T10:00Z, true,          100, 50,
      GU_1, 2011-01-11T10:30Z, true,          100, 50,
      GU_1, 2011-01-11T11:00Z, true,          100, 50,
      GU_1, 2011-01-11T11:30Z, true,          100, 50,
      GU_1, 2011-01-11T12:00Z, false,         200, 100, 200
    expect:
      - |
        period,            TCHARGE, MSUC, CONP
        2011-01-11T10:00Z, 100,     0,    0
        2011-01-11T12:00Z, 0,       0,    0
      - |
        unit, MWP
        GU_1, 1000
  - title: "Scenario 6: a unit starts for its test, and stays on only in the market"
    source: The working group, with made-up figures. No start is paid; it is constrained off by 60 x 100
    given: {SMP: 50, DOP: 60, MOP: 60, StartUpCost: 9000, TTARIFF: 2, TLAF: 1,
      DNLC: 0, MNLC: 0, DQCC: 0, MSQCC: 0, DispatchWarmth: Cold, MarketWarmth: Cold, ConstrainedDown: false}
    data: |
      unit, period,            ShortTermTest, DQ,  MG, ScheduledMSQ
      GU_1, 2011-01-11T09:30Z, false,         0,   0,  0
      GU_1, 2011-01-11T10:00Z, true,          100, 50,
      GU_1, 2011-01-11T10:30Z, true,          100, 50,
      GU_1, 2011-01-11T11:00Z, true,          100, 50,
      GU_1, 2011-01-11T11:30Z, true,          100, 50,
      GU_1, 2011-01-11T12:00Z, false,         0,   0,  200
    expect:
      - |
        period,            TCHARGE, MSUC, CONP
        2011-01-11T10:00Z, 100,     0,    0
        2011-01-11T12:00Z, 0,       0,    -6000
      - |
        unit, MWP
        GU_1, 1000
  - title: "Scenario 7: a unit starts for its test, and stays on only in dispatch"
    source: The working group, with made-up figures. No start is paid; it is constrained on by 60 x 100
    given: {SMP: 50, DOP: 60, MOP: 60, StartUpCost: 9000, TTARIFF: 2, TLAF: 1,
      DNLC: 0, MNLC: 0, DQCC: 0, MSQCC: 0, DispatchWarmth: Cold, MarketWarmth: Cold, ConstrainedDown: false}
    data: |
      unit, period,            ShortTermTest, DQ,  MG,  ScheduledMSQ
      GU_1, 2011-01-11T09:30Z, false,         0,   0,   0
      GU_1, 2011-01-11T10:00Z, true,          100, 50,
      GU_1, 2011-01-11T10:30Z, true,          100, 50,
      GU_1, 2011-01-11T11:00Z, true,          100, 50,
      GU_1, 2011-01-11T11:30Z, true,          100, 50,
      GU_1, 2011-01-11T12:00Z, false,         200, 100, 0
    expect:
      - |
        period,            TCHARGE, MSUC, CONP
        2011-01-11T10:00Z, 100,     0,    0
        2011-01-11T12:00Z, 0,       0,    6000
      - |
        unit, MWP
        GU_1, 0
