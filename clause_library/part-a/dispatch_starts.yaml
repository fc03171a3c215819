title: Starts in dispatch
symbols:
  Opening[u]: {name: Start of the Unit's First Trading Period in the Data, type: time}
  InitiallyOn[u]: {name: Whether the unit is on as the data begins, type: boolean}
  Begins[u,h]: {name: Start of the Unit's Trading Period, type: time}
  DispatchedOff[u,h]: {name: Whether the unit is off in dispatch, type: boolean}
  WasDispatched[u,h]: {name: Whether the unit is on in dispatch as the period begins, type: boolean}
  DispatchHoursOff[u,h]: {name: Time Off in Dispatch as the Period Ends, unit: h}
  DispatchStart[u,h]: {name: Dispatch Start, type: boolean}
  DispatchWarmth[u,h]: {name: Dispatch Warmth State, type: w}

clauses:
  Begins:
    title: The start of a unit's period
    basis: supporting
    rule: Begins[u,h] = start(h)
    examples:
      - title: A period is named by its start
        source: Made-up figures
        data: |
          unit, period,            DQ
          G1,   2011-01-11T12:00Z, 0
        expect: {Begins: "2011-01-11T12:00Z"}

  Opening:
    title: Where a unit's data begins
    basis: supporting
    note: >
      It is the first period of the data that DQ is found from, or else that of the unit's first instruction.
      InitialOutput and InitialHoursOff describe the unit then.
    rule: Opening[u] = min(Begins[u,h] for h where given(DQ[u,h]))
    examples:
      - title: Each unit has its own first period
        source: Made-up figures
        data: |
          unit, period,            DQ
          G1,   2011-01-11T12:00Z, 0
          G1,   2011-01-11T12:30Z, 0
          G2,   2011-01-11T12:30Z, 0
        expect: |
          unit, Opening
          G1,   2011-01-11T12:00Z
          G2,   2011-01-11T12:30Z

  InitiallyOn:
    title: On as the data begins
    basis: supporting
    note: The market schedule is taken to open in the same state as dispatch.
    rule: |
      InitiallyOn[u] =
        if any(InstructionCode[u,ε,e] in {SYNC, MWOF, DESY, TRIP, GOOP} and ε < Opening[u] for ε, e) then
          first(Profile[u,end(h-1)] > 0 for h where start(h) = Opening[u])
        else InitialOutput[u] > 0
    examples:
      - title: A unit that was started before the first period is on, and one started as it begins is not
        source: Made-up figures; G1 has been at its block load for an hour
        given: {BlockLoad: 10, RC: 100, OutturnMinimumStableGeneration: 10, EndPointOfStartUpPeriod: 10}
        data:
          - |
            unit, time,              InstructionCode
            G1,   2011-01-11T11:00Z, SYNC
            G2,   2011-01-11T12:00Z, SYNC
          - |
            unit, period,            DQ
            G1,   2011-01-11T12:00Z, 10
            G2,   2011-01-11T12:00Z, 10
        expect: |
          unit, InitiallyOn
          G1,   true
          G2,   false
      - title: A unit with output before the data is on
        source: Made-up figures
        given: {InitialOutput: 100}
        expect: {InitiallyOn: true}

  DispatchedOff:
    title: Off in Dispatch
    basis: supporting
    note: A unit that pumps or imports is off, so it has no No Load Cost and no Start Up Cost for doing so.
    rule: DispatchedOff[u,h] = DQ[u,h] <= 0
    examples:
      - title: A unit with no output is off
        source: Made-up figures
        given: {DQ: 0}
        expect: {DispatchedOff: true}

  WasDispatched:
    title: On in Dispatch as a period begins
    basis: supporting
    note: After a gap in the data this is not known, and has no value.
    rule: |
      WasDispatched[u,h] =
        if given(DispatchedOff[u,h-1]) then not DispatchedOff[u,h-1] else InitiallyOn[u]
    examples:
      - title: A unit is off before the data begins
        source: Made-up figures
        data: |
          unit, period,            DQ
          G1,   2011-01-11T12:00Z, 100
          G1,   2011-01-11T12:30Z, 0
        expect: |
          period,            WasDispatched
          2011-01-11T12:00Z, false
          2011-01-11T12:30Z, true

  DispatchStart:
    title: Dispatch Start
    basis: supporting
    text: A unit starts in a Trading Period in which it has output, if it had none in the one before.
    rule: DispatchStart[u,h] = not DispatchedOff[u,h] and not WasDispatched[u,h]
    examples:
      - title: A unit that was already running starts only after it has stopped
        source: Made-up figures
        given: {InitialOutput: 100}
        data: |
          unit, period,            DQ
          G1,   2011-01-11T12:00Z, 100
          G1,   2011-01-11T12:30Z, 0
          G1,   2011-01-11T13:00Z, 40
          G1,   2011-01-11T13:30Z, 100
        expect: |
          period,            DispatchStart
          2011-01-11T12:00Z, false
          2011-01-11T12:30Z, false
          2011-01-11T13:00Z, true
          2011-01-11T13:30Z, false
      - title: A gap in the data is not taken for a stop
        source: Made-up figures; 12:30 has no row
        data: |
          unit, period,            DQ
          G1,   2011-01-11T12:00Z, 100
          G1,   2011-01-11T13:00Z, 100
        refused: "12:30"

  DispatchHoursOff:
    title: Time off in Dispatch
    basis: supporting
    text: Time off runs from the end of the last Trading Period with output.
    rule: |
      DispatchHoursOff[u,h] =
        if not DispatchedOff[u,h] then 0
        elseif first(WasDispatched[u,h'] for h' in x) then hours(start(x), end(h))
        else InitialHoursOff[u] + hours(start(x), end(h))
    examples:
      - title: Time off before the data counts, until the unit runs
        source: Made-up figures; 5 + 0.5, and then from 13:00
        given: {InitialHoursOff: 5}
        data: |
          unit, period,            DQ
          G1,   2011-01-11T12:00Z, 0
          G1,   2011-01-11T12:30Z, 100
          G1,   2011-01-11T13:00Z, 0
          G1,   2011-01-11T13:30Z, 0
        expect: |
          period,            DispatchHoursOff
          2011-01-11T12:00Z, 5.5
          2011-01-11T12:30Z, 0
          2011-01-11T13:00Z, 0.5
          2011-01-11T13:30Z, 1

  DispatchWarmth:
    title: Dispatch Warmth State
    basis: supporting
    text: A unit's warmth follows from the time for which it has been off as the Trading Period begins.
    note: Time off is counted in whole Trading Periods. A unit exactly on a boundary takes the warmer state.
    rule: |
      DispatchWarmth[u,h] =
        if WasDispatched[u,h] then Hot
        elseif (DispatchHoursOff[u,h-1] otherwise InitialHoursOff[u]) <= HotCoolingBoundary[u] then Hot
        elseif (DispatchHoursOff[u,h-1] otherwise InitialHoursOff[u]) <= WarmCoolingBoundary[u] then Warm
        else Cold
    examples:
      - title: A unit cools as it stays off
        source: Made-up figures; off for 8, 8.5 and 9 hours
        given: {InitialHoursOff: 8, HotCoolingBoundary: 8, WarmCoolingBoundary: 8.5}
        data: |
          unit, period,            DQ
          G1,   2011-01-11T12:00Z, 0
          G1,   2011-01-11T12:30Z, 0
          G1,   2011-01-11T13:00Z, 100
        expect: |
          period,            DispatchWarmth
          2011-01-11T12:00Z, Hot
          2011-01-11T12:30Z, Warm
          2011-01-11T13:00Z, Cold
