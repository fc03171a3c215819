title: Checks on operating curves
clauses:
  LoadUpRates:
    title: Loading Rates are above zero
    basis: supporting
    rule: |
      require LoadingRate[u,w,s] > 0 for u, w, s where given(LoadingRate[u,w,s])
    message: A Loading Rate must be above zero (O.18).
    examples:
      - title: A Loading Rate of zero
        source: Made up
        data:
          - |
            unit, warmth, segment, LoadingRate
            GU_1, Cold,   1,       0
          - |
            unit, time,              InstructionCode
            GU_1, 2011-01-11T10:00Z, TRIP
        expect: {DQ: 0}
        refused: A Loading Rate must be above zero

  LoadUpBreakPoints:
    title: Load up break points are in order
    basis: supporting
    rule: |
      require given(LoadUpBreakPoint[u,w,s-1])
          and (not given(LoadUpBreakPoint[u,w,s]) or LoadUpBreakPoint[u,w,s-1] < LoadUpBreakPoint[u,w,s])
        for u, w, s where s > 1 and given(LoadingRate[u,w,s])
    message: Load up break points must rise from segment to segment (O.18), with one between each two rates.
    examples:
      - title: Load up break points out of order
        source: Made up
        data:
          - |
            unit, warmth, segment, LoadingRate, LoadUpBreakPoint
            GU_1, Cold,   1,       1,           60
            GU_1, Cold,   2,       2,           50
          - |
            unit, time,              InstructionCode
            GU_1, 2011-01-11T10:00Z, TRIP
        expect: {DQ: 0}
        refused: Load up break points must rise from segment to segment

  RampUpRates:
    title: Ramp Up Rates are above zero
    basis: supporting
    rule: |
      require RampUpRate[u,s] > 0 for u, s where given(RampUpRate[u,s])
    message: A Ramp Up Rate must be above zero (O.19).
    examples:
      - title: A Ramp Up Rate of zero
        source: Made up
        data:
          - |
            unit, segment, RampUpRate
            GU_1, 1,       0
          - |
            unit, time,              InstructionCode
            GU_1, 2011-01-11T10:00Z, TRIP
        expect: {DQ: 0}
        refused: A Ramp Up Rate must be above zero

  RampUpBreakPoints:
    title: Ramp up break points are in order
    basis: supporting
    rule: |
      require given(RampUpBreakPoint[u,s-1])
          and (not given(RampUpBreakPoint[u,s]) or RampUpBreakPoint[u,s-1] < RampUpBreakPoint[u,s])
        for u, s where s > 1 and given(RampUpRate[u,s])
    message: Ramp up break points must rise from segment to segment (O.19), with one between each two rates.
    examples:
      - title: Ramp up break points out of order
        source: Made up
        data:
          - |
            unit, segment, RampUpRate, RampUpBreakPoint
            GU_1, 1,       1,          60
            GU_1, 2,       2,          50
          - |
            unit, time,              InstructionCode
            GU_1, 2011-01-11T10:00Z, TRIP
        expect: {DQ: 0}
        refused: Ramp up break points must rise from segment to segment

  RampDownRates:
    title: Ramp Down Rates are above zero
    basis: supporting
    rule: |
      require RampDownRate[u,s] > 0 for u, s where given(RampDownRate[u,s])
    message: A Ramp Down Rate must be above zero (O.20).
    examples:
      - title: A Ramp Down Rate of zero
        source: Made up
        data:
          - |
            unit, segment, RampDownRate
            GU_1, 1,       0
          - |
            unit, time,              InstructionCode
            GU_1, 2011-01-11T10:00Z, TRIP
        expect: {DQ: 0}
        refused: A Ramp Down Rate must be above zero

  RampDownBreakPoints:
    title: Ramp down break points are in order
    basis: supporting
    rule: |
      require given(RampDownBreakPoint[u,s-1])
          and (not given(RampDownBreakPoint[u,s]) or RampDownBreakPoint[u,s-1] > RampDownBreakPoint[u,s])
        for u, s where s > 1 and given(RampDownRate[u,s])
    message: Ramp down break points must fall from segment to segment (O.20), with one between each two rates.
    examples:
      - title: Ramp down break points out of order
        source: Made up
        data:
          - |
            unit, segment, RampDownRate, RampDownBreakPoint
            GU_1, 1,       1,            50
            GU_1, 2,       2,            60
          - |
            unit, time,              InstructionCode
            GU_1, 2011-01-11T10:00Z, TRIP
        expect: {DQ: 0}
        refused: Ramp down break points must fall from segment to segment

  DeloadingRates:
    title: Deloading Rates are above zero
    basis: supporting
    rule: |
      require DeloadingRate[u,s] > 0 for u, s where given(DeloadingRate[u,s])
    message: A Deloading Rate must be above zero (O.21).
    examples:
      - title: A Deloading Rate of zero
        source: Made up
        data:
          - |
            unit, segment, DeloadingRate
            GU_1, 1,       0
          - |
            unit, time,              InstructionCode
            GU_1, 2011-01-11T10:00Z, TRIP
        expect: {DQ: 0}
        refused: A Deloading Rate must be above zero

  DeloadingSegments:
    title: Deloading has one segment, or two with a break point
    basis: supporting
    rule: |
      require s = 2 and given(DeloadBreakPoint[u]) for u, s where s > 1 and given(DeloadingRate[u,s])
    message: A second Deloading Rate needs a Deload Break Point (O.21), and there is no third.
    examples:
      - title: Two Deloading Rates with no break point
        source: Made up
        data:
          - |
            unit, segment, DeloadingRate
            GU_1, 1,       2
            GU_1, 2,       1
          - |
            unit, time,              InstructionCode
            GU_1, 2011-01-11T10:00Z, TRIP
        expect: {DQ: 0}
        refused: A second Deloading Rate needs a Deload Break Point

  SoakPairs:
    title: A soak has a time and a level
    basis: supporting
    rule: |
      require given(SoakTime[u,w,s]) = given(SoakTimeTriggerPoint[u,w,s])
    message: A Soak Time and its Trigger Point must be given together (O.18).
    examples:
      - title: A soak with no time
        source: Made up
        data:
          - |
            unit, warmth, segment, SoakTimeTriggerPoint
            GU_1, Cold,   1,       20
          - |
            unit, time,              InstructionCode
            GU_1, 2011-01-11T10:00Z, TRIP
        expect: {DQ: 0}
        refused: A Soak Time and its Trigger Point must be given together

  DwellPairs:
    title: A dwell has a time and a level
    basis: supporting
    rule: |
      require given(DwellTime[u,s]) = given(DwellTimeTriggerPoint[u,s])
    message: A Dwell Time and its Trigger Point must be given together (O.19 and O.20).
    examples:
      - title: A dwell with no time
        source: Made up
        data:
          - |
            unit, segment, DwellTimeTriggerPoint
            GU_1, 1,       60
          - |
            unit, time,              InstructionCode
            GU_1, 2011-01-11T10:00Z, TRIP
        expect: {DQ: 0}
        refused: A Dwell Time and its Trigger Point must be given together
