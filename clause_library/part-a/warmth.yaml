title: Warmth at an instructed start
symbols:
  Running[u,ε]: {name: Whether the unit is running by instruction, type: boolean}
  HasStopped[u,ε]: {name: Whether the unit has stopped since the data began, type: boolean}
  OffSince[u,ε]: {name: Time of the Latest Stop, type: time}
  HoursOff[u,ε]: {name: Time Off, unit: h}
  Warmth[u,ε]: {name: Warmth State at the Latest Start, type: w}

clauses:
  RunningByInstruction:
    title: Whether a unit is running
    basis: supporting
    note: Data may begin in the middle of a run, so an MWOF above zero also shows that a unit is running.
    rule: |
      Running[u,ε] =
        if Instruction[u,ε] in {DESY, TRIP, FAIL} then false
        elseif Instruction[u,ε] in {SYNC, PGEN, PUMP, SCT, SCP} then true
        elseif Instruction[u,ε] = MWOF and InstructedLevel[u,ε] > 0 then true
        else Running[u,ε-1] otherwise (InitialOutput[u] != 0)
    examples:
      - title: A unit that failed to start is not running
        source: Table O.1
        data: |
          unit, time,              InstructionCode
          GU_1, 2011-01-11T10:00Z, SYNC
          GU_1, 2011-01-11T10:20Z, FAIL
        expect: |
          time,              Running
          2011-01-11T10:00Z, true
          2011-01-11T10:20Z, false

  FirstStop:
    title: Whether a unit has stopped since the data began
    basis: supporting
    rule: |
      HasStopped[u,ε] =
        if Instruction[u,ε] in {DESY, TRIP} and (Running[u,ε-1] otherwise (InitialOutput[u] != 0)) then true
        else HasStopped[u,ε-1] otherwise false
    examples:
      - title: A unit that is already off does not stop
        source: Made up
        data: |
          unit, time,              InstructionCode
          GU_1, 2011-01-11T10:00Z, DESY
        expect: {HasStopped: false}

  LatestStop:
    title: When a unit began to cool
    basis: supporting
    note: >
      A unit cools from the time of its DESY or TRIP. A start that fails does not warm it. Until it has stopped,
      this is the start of its first period in the data.
    rule: |
      OffSince[u,ε] =
        if Instruction[u,ε] in {DESY, TRIP} and (Running[u,ε-1] otherwise (InitialOutput[u] != 0)) then ε
        else OffSince[u,ε-1] otherwise Opening[u]
    examples:
      - title: A failed start does not warm a unit
        source: Made up. The TRIP is the only stop.
        given: {InitialOutput: 50}
        data: |
          unit, time,              InstructionCode
          GU_1, 2011-01-11T10:00Z, TRIP
          GU_1, 2011-01-11T12:00Z, SYNC
          GU_1, 2011-01-11T12:10Z, FAIL
        expect: {OffSince: "2011-01-11T10:00Z"}

  TimeOff:
    title: Time off
    basis: supporting
    rule: HoursOff[u,ε] = hours(OffSince[u,ε], ε) + (if HasStopped[u,ε] then 0 else InitialHoursOff[u])
    examples:
      - title: Time off before the data begins is counted
        source: Made up. 5 hours, and 15 minutes of the first period.
        given: {InitialHoursOff: 5}
        data: |
          unit, time,              InstructionCode
          GU_1, 2011-01-11T10:15Z, SYNC
        expect: {HoursOff: 5.25}

  WarmthAtStart:
    title: Warmth State
    basis: supporting
    note: The warmth of a start holds until the next start, so a second SYNC does not change the curve.
    rule: |
      Warmth[u,ε] =
        if (Running[u,ε-1] otherwise (InitialOutput[u] != 0)) then (Warmth[u,ε-1] otherwise Hot)
        elseif not HasStopped[u,ε] and not given(InitialHoursOff[u]) then Cold
        elseif HoursOff[u,ε] <= HotCoolingBoundary[u] then Hot
        elseif HoursOff[u,ε] <= WarmCoolingBoundary[u] then Warm
        else Cold
    examples:
      - title: Cold at first, then by the time off
        source: Made up. Off for 2 hours, which is still Hot, and then for 3.
        given: {HotCoolingBoundary: 2, WarmCoolingBoundary: 8}
        data: |
          unit, time,              InstructionCode
          GU_1, 2011-01-11T10:00Z, SYNC
          GU_1, 2011-01-11T11:00Z, DESY
          GU_1, 2011-01-11T13:00Z, SYNC
          GU_1, 2011-01-11T14:00Z, TRIP
          GU_1, 2011-01-11T17:00Z, SYNC
        expect: |
          time,              Warmth
          2011-01-11T10:00Z, Cold
          2011-01-11T11:00Z, Cold
          2011-01-11T13:00Z, Hot
          2011-01-11T14:00Z, Hot
          2011-01-11T17:00Z, Warm
