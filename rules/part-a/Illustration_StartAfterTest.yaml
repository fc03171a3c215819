title: "Illustration, not a real Modification: pay the start of a unit kept on after its test"
status: draft
basis: supporting
requires: Mod_65_08_V2
justification: >
  A unit that starts for a test, and is then kept on, saves the system a start. Under Mod_65_08_V2 nobody pays
  for it.
note: >
  This is our own illustration. Generators asked for such a change in scenarios 5, 6 and 7 of the working
  group on Mod_65_08, but none was drafted or proposed. It treats the start as made in the first period after
  the test. The schedule and SMP are held fixed, though the software would weigh the cost in choosing to keep
  the unit on.

symbols:
  TestStartCost[u,t]: {name: Cost of Starting for a Short Term Test, unit: EUR}
  AfterTest[u,h]: {name: First Trading Period after a Short Term Test that Ended with the Unit On, type: boolean}

edits:
  - insert: TestStartCost
    title: Cost of Starting for a Test
    text: A unit that was off as its test began has the Accepted Start Up Cost of its first start in the test.
    note: A unit that chose to go off and restart during its test, as in scenario 3, saves the system nothing.
    rule: |
      TestStartCost[u,t] =
        if first(WasDispatched[u,h] for h in t where ShortTermTest[u,h]) then 0
        else first(StartUpCost[u,t,DispatchWarmth[u,h]] for h in t where ShortTermTest[u,h] and DispatchStart[u,h])
  - insert: AfterTest
    title: The Period after a Test
    rule: AfterTest[u,h] = (ShortTermTest[u,h-1] otherwise false) and not ShortTermTest[u,h] and WasDispatched[u,h]
  - insert: KeptOnInMarket
    title: Market Start Up Cost after a Test
    text: If the market keeps the unit on, the cost of its start counts towards its Make Whole Payment.
    rule: |
      MSUC[u,h] = TestStartCost[u,containing(t, start(h-1))]
        when AfterTest[u,h] and not ScheduledOff[u,h]
    notwithstanding: MarketStartUpCost
  - insert: KeptOnAtAll
    title: Dispatch Start Up Cost after a Test
    text: If the market or dispatch keeps the unit on, the cost of its start counts as a cost of dispatch.
    note: >
      This holds even where only the market keeps it on, as in scenario 6. The unit did start, and its
      Constraint Payment would otherwise take the cost back.
    rule: |
      DSUC[u,h] = TestStartCost[u,containing(t, start(h-1))]
        when AfterTest[u,h] and not (ScheduledOff[u,h] and DispatchedOff[u,h])
    notwithstanding: DispatchStartUpCost

examples:
  - title: The start is paid once in scenarios 5, 6 and 7, and not in 3 or 4
    source: The scenarios of Mod_65_08_V2, one to a unit, with 9,000 added to MWP in 5 and 6, and to CONP in 7
    given: {SMP: 50, TLAF: 1, OfferPrice: 60, NoLoadCost: 0, StartUpCost: 9000,
      HotCoolingBoundary: 8, WarmCoolingBoundary: 48}
    data:
      - |
        unit, time,              InstructionCode
        GU_3, 2011-01-11T10:00Z, TEST
        GU_3, 2011-01-11T11:55Z, TSTO
        GU_4, 2011-01-11T10:00Z, TEST
        GU_4, 2011-01-11T11:55Z, TSTO
        GU_5, 2011-01-11T10:00Z, TEST
        GU_5, 2011-01-11T11:55Z, TSTO
        GU_6, 2011-01-11T10:00Z, TEST
        GU_6, 2011-01-11T11:55Z, TSTO
        GU_7, 2011-01-11T10:00Z, TEST
        GU_7, 2011-01-11T11:55Z, TSTO
      - |
        unit, InitialOutput, band, OfferQuantity
        GU_3, 200,           1,    400
        GU_4, 0,             1,    400
        GU_5, 0,             1,    400
        GU_6, 0,             1,    400
        GU_7, 0,             1,    400
      - |
        unit, period,            DQ,  ScheduledMSQ
        GU_3, 2011-01-11T09:30Z, 200, 200
        GU_3, 2011-01-11T10:00Z, 0,
        GU_3, 2011-01-11T10:30Z, 0,
        GU_3, 2011-01-11T11:00Z, 0,
        GU_3, 2011-01-11T11:30Z, 100,
        GU_3, 2011-01-11T12:00Z, 200, 200
        GU_4, 2011-01-11T09:30Z, 0,   0
        GU_4, 2011-01-11T10:00Z, 100,
        GU_4, 2011-01-11T10:30Z, 100,
        GU_4, 2011-01-11T11:00Z, 100,
        GU_4, 2011-01-11T11:30Z, 100,
        GU_4, 2011-01-11T12:00Z, 0,   0
        GU_5, 2011-01-11T09:30Z, 0,   0
        GU_5, 2011-01-11T10:00Z, 100,
        GU_5, 2011-01-11T10:30Z, 100,
        GU_5, 2011-01-11T11:00Z, 100,
        GU_5, 2011-01-11T11:30Z, 100,
        GU_5, 2011-01-11T12:00Z, 200, 200
        GU_6, 2011-01-11T09:30Z, 0,   0
        GU_6, 2011-01-11T10:00Z, 100,
        GU_6, 2011-01-11T10:30Z, 100,
        GU_6, 2011-01-11T11:00Z, 100,
        GU_6, 2011-01-11T11:30Z, 100,
        GU_6, 2011-01-11T12:00Z, 0,   200
        GU_7, 2011-01-11T09:30Z, 0,   0
        GU_7, 2011-01-11T10:00Z, 100,
        GU_7, 2011-01-11T10:30Z, 100,
        GU_7, 2011-01-11T11:00Z, 100,
        GU_7, 2011-01-11T11:30Z, 100,
        GU_7, 2011-01-11T12:00Z, 200, 0
    expect:
      - |
        unit, period,            CONP
        GU_3, 2011-01-11T12:00Z, 0
        GU_4, 2011-01-11T12:00Z, 0
        GU_5, 2011-01-11T12:00Z, 0
        GU_6, 2011-01-11T12:00Z, -6000
        GU_7, 2011-01-11T12:00Z, 15000
      - |
        unit, MWP
        GU_3, 2000
        GU_4, 0
        GU_5, 10000
        GU_6, 10000
        GU_7, 0
