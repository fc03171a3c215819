title: Starts in the market schedule
symbols:
  ScheduledOff[u,h]: {name: Whether the unit is off in the market schedule, type: boolean}
  WasScheduled[u,h]: {name: Whether the unit is on in the market schedule as the period begins, type: boolean}
  ScheduleHoursOff[u,h]: {name: Time Off in the Market Schedule as the Period Ends, unit: h}
  MarketScheduleStart[u,h]: {name: Market Schedule Start, type: boolean}
  MarketWarmth[u,h]: {name: Market Schedule Warmth State, type: w}

clauses:
  ScheduledOff:
    title: Off in the Market Schedule
    basis: supporting
    note: A unit that pumps or imports is off, so it has no No Load Cost and no Start Up Cost for doing so.
    rule: ScheduledOff[u,h] = MSQ[u,h] <= 0
    examples:
      - title: A unit with no output is off
        source: Made-up figures
        given: {MSQ: 0}
        expect: {ScheduledOff: true}

  WasScheduled:
    title: On in the Market Schedule as a period begins
    basis: supporting
    note: After a gap in the data this is not known, and has no value.
    rule: |
      WasScheduled[u,h] =
        if given(ScheduledOff[u,h-1]) then not ScheduledOff[u,h-1] else InitiallyOn[u]
    examples:
      - title: A unit is off before the data begins
        source: Made-up figures
        data: |
          unit, period,            MSQ
          G1,   2011-01-11T12:00Z, 100
          G1,   2011-01-11T12:30Z, 0
        expect: |
          period,            WasScheduled
          2011-01-11T12:00Z, false
          2011-01-11T12:30Z, true

  MarketScheduleStart:
    title: Market Schedule Start
    basis: supporting
    text: A unit starts in a Trading Period in which it has output, if it had none in the one before.
    rule: MarketScheduleStart[u,h] = not ScheduledOff[u,h] and not WasScheduled[u,h]
    examples:
      - title: A unit that was already running starts only after it has stopped
        source: Made-up figures
        given: {InitialOutput: 100}
        data: |
          unit, period,            MSQ
          G1,   2011-01-11T12:00Z, 100
          G1,   2011-01-11T12:30Z, 0
          G1,   2011-01-11T13:00Z, 40
          G1,   2011-01-11T13:30Z, 100
        expect: |
          period,            MarketScheduleStart
          2011-01-11T12:00Z, false
          2011-01-11T12:30Z, false
          2011-01-11T13:00Z, true
          2011-01-11T13:30Z, false
      - title: A gap in the data is not taken for a stop
        source: Made-up figures; 12:30 has no row
        data: |
          unit, period,            MSQ
          G1,   2011-01-11T12:00Z, 100
          G1,   2011-01-11T13:00Z, 100
        refused: "12:30"

  ScheduleHoursOff:
    title: Time off in the Market Schedule
    basis: supporting
    text: Time off runs from the end of the last Trading Period with output.
    rule: |
      ScheduleHoursOff[u,h] =
        if not ScheduledOff[u,h] then 0
        elseif first(WasScheduled[u,h'] for h' in y) then hours(start(y), end(h))
        else InitialHoursOff[u] + hours(start(y), end(h))
    examples:
      - title: Time off before the data counts, until the unit runs
        source: Made-up figures; 5 + 0.5, and then from 13:00
        given: {InitialHoursOff: 5}
        data: |
          unit, period,            MSQ
          G1,   2011-01-11T12:00Z, 0
          G1,   2011-01-11T12:30Z, 100
          G1,   2011-01-11T13:00Z, 0
          G1,   2011-01-11T13:30Z, 0
        expect: |
          period,            ScheduleHoursOff
          2011-01-11T12:00Z, 5.5
          2011-01-11T12:30Z, 0
          2011-01-11T13:00Z, 0.5
          2011-01-11T13:30Z, 1

  MarketWarmth:
    title: Market Schedule Warmth State
    basis: supporting
    text: A unit's warmth follows from the time for which it has been off as the Trading Period begins.
    note: Time off is counted in whole Trading Periods. A unit exactly on a boundary takes the warmer state.
    rule: |
      MarketWarmth[u,h] =
        if WasScheduled[u,h] then Hot
        elseif (ScheduleHoursOff[u,h-1] otherwise InitialHoursOff[u]) <= HotCoolingBoundary[u] then Hot
        elseif (ScheduleHoursOff[u,h-1] otherwise InitialHoursOff[u]) <= WarmCoolingBoundary[u] then Warm
        else Cold
    examples:
      - title: A unit cools as it stays off
        source: Made-up figures; off for 8, 8.5 and 9 hours
        given: {InitialHoursOff: 8, HotCoolingBoundary: 8, WarmCoolingBoundary: 8.5}
        data: |
          unit, period,            MSQ
          G1,   2011-01-11T12:00Z, 0
          G1,   2011-01-11T12:30Z, 0
          G1,   2011-01-11T13:00Z, 100
        expect: |
          period,            MarketWarmth
          2011-01-11T12:00Z, Hot
          2011-01-11T12:30Z, Warm
          2011-01-11T13:00Z, Cold
