title: Dispatch Quantity
symbols:
  Profile[u,τ]: {name: Instruction Profile, unit: MW}
  ConstrainedDown[u,h]: {name: Whether the unit is constrained down by instruction, type: boolean}

clauses:
  InstructionProfile:
    title: Instruction Profile
    basis: reconstructed
    text: >
      From wherever it is, a unit's profile moves towards its validated target along the trajectories of O.18 to
      O.21. Each break point ends the segment that has its number.
    rule: |
      Profile[u,τ] =
        trajectory from InitialOutput[u] towards Target[u, max(ε, start(h))] for ε
          step to 0 when Instruction[u,ε] in {TRIP, FAIL}
          step to StandingLevel[u,ε] when Instruction[u,ε] = PUMP
          step up to 0 when Instruction[u,ε] not in {PUMP, Nothing}
          step up to min(BlockLoad[u,Warmth[u,ε]], RampUpEnd[u]) when Instruction[u,ε] in {SYNC, PGEN}

          # Loading up
          rise at LoadingRate[u,Warmth[u,ε],s] per minute
            from (LoadUpBreakPoint[u,Warmth[u,ε],s-1] otherwise 0)
            to min(LoadUpBreakPoint[u,Warmth[u,ε],s] otherwise LoadUpEnd[u,h], LoadUpEnd[u,h])
            for s where given(LoadingRate[u,Warmth[u,ε],s])
          pause rising for SoakTime[u,Warmth[u,ε],s] minutes at SoakTimeTriggerPoint[u,Warmth[u,ε],s]
            for s where given(SoakTime[u,Warmth[u,ε],s]) and SoakTimeTriggerPoint[u,Warmth[u,ε],s] <= LoadUpEnd[u,h]

          # Ramping up
          rise at RampUpRate[u,s] per minute
            from max(RampUpBreakPoint[u,s-1] otherwise 0, LoadUpEnd[u,h])
            to (RampUpBreakPoint[u,s] otherwise RampUpEnd[u])
            for s where given(RampUpRate[u,s])
          pause rising for DwellTime[u,s] minutes at DwellTimeTriggerPoint[u,s]
            for s where given(DwellTime[u,s]) and DwellTimeTriggerPoint[u,s] > LoadUpEnd[u,h]

          # Ramping down
          fall at RampDownRate[u,s] per minute
            from (RampDownBreakPoint[u,s-1] otherwise RampDownStart[u])
            to max(RampDownBreakPoint[u,s] otherwise 0, Floor[u,h])
            for s where given(RampDownRate[u,s])
          pause falling for DwellTime[u,s] minutes at DwellTimeTriggerPoint[u,s]
            for s where given(DwellTime[u,s]) and DwellTimeTriggerPoint[u,s] > Floor[u,h]

          # Deloading
          fall at DeloadingRate[u,1] per minute from Floor[u,h] to (DeloadBreakPoint[u] otherwise 0)
          fall at DeloadingRate[u,2] per minute from min(DeloadBreakPoint[u] otherwise 0, Floor[u,h]) to 0
    note: >
      The reports are silent on these points, and we take the plain reading. TRIP and FAIL bring the profile to zero
      when they take effect. No curve lies below zero, so pumping starts and stops at once. An instruction that comes
      in a soak or a dwell waits for the rest of it, unless it turns the unit back. An MWOF to a unit that is off
      loads it from zero, with no block load.
    examples:
      - title: A run from SYNC to DESY, with a new level in the middle of a soak
        source: >
          Made up. 10 MW at 10:00, 20 at 10:10, a soak until 10:20, 40 at 10:30; 60 at 10:35, a dwell until 10:40, 80 at
          10:50. From 11:00: 60 at 11:04, a dwell until 11:09, 40 at 11:13, 20 at 11:18 and 0 at 11:28. In MW minutes:
          150 + 200 + 300, then 250 + 300 + 700 + 800, then 280 + 300 + 200 + 150 + 100.
        from: 2011-01-11T10:00Z
        to: 2011-01-11T11:30Z
        given:
          {RC: 100, OutturnMinimumStableGeneration: 40, EndPointOfStartUpPeriod: 40, BlockLoad: 10, DeloadBreakPoint: 20}
        data:
          - |
            warmth, segment, LoadingRate, LoadUpBreakPoint, SoakTime, SoakTimeTriggerPoint
            Cold,   1,       1,           20,               10,       20
            Cold,   2,       2,           ,                 ,
          - |
            segment, RampUpRate, RampUpBreakPoint, RampDownRate, DeloadingRate, DwellTime, DwellTimeTriggerPoint
            1,       4,          60,               5,            4,             5,         60
            2,       2,          ,                 ,             2,             ,
          - |
            unit, time,              InstructionCode, TargetInstructionLevel
            GU_1, 2011-01-11T10:00Z, SYNC,
            GU_1, 2011-01-11T10:15Z, MWOF,            80
            GU_1, 2011-01-11T11:00Z, DESY,
        places: 6
        expect: |
          period,            DQ
          2011-01-11T10:00Z, 21.666667
          2011-01-11T10:30Z, 68.333333
          2011-01-11T11:00Z, 34.333333

  ConstrainedByInstruction:
    title: Constrained down
    basis: reconstructed
    note: A Variable unit is constrained down by WIND alone.
    rule: ConstrainedDown[u,h] = any(WindLimit[u,τ] < Unlimited for τ in h)
    examples:
      - title: A limit counts in each period that it touches
        source: Made up. It holds from 10:40 to 11:00.
        from: 2011-01-11T10:00Z
        to: 2011-01-11T11:30Z
        data: |
          unit, time,              InstructionCode, InstructionCombinationCode, TargetInstructionLevel
          GU_1, 2011-01-11T10:40Z, WIND,            CURL,                       20
          GU_1, 2011-01-11T11:00Z, WIND,            CRLO,
        expect: |
          period,            ConstrainedDown
          2011-01-11T10:00Z, false
          2011-01-11T10:30Z, true
          2011-01-11T11:00Z, false

  DispatchQuantity:
    title: Dispatch Quantity
    basis: reconstructed
    text: >
      A Predictable unit's Dispatch Quantity is the time-weighted mean of its profile. By Table 5.1, that of any
      other unit is its Actual Output, except while a Variable unit is constrained down.
    rule: |
      DQ[u,h] =
        if SettlementClass[u] in {PPMG, PPTG} then mean(Profile[u,τ] for τ in h)
        elseif SettlementClass[u] in {VPMG, VPTG} and ConstrainedDown[u,h] then
          mean(min(WindLimit[u,τ], OutturnAvailability[u,h]) for τ in h)
        else AO[u,h]
    examples:
      - title: A wind unit is held to 20 MW for a third of a period, and then left to run
        source: Table 5.1. (20 x 50 + 10 x 20) / 30, and then 24 MWh in half an hour.
        from: 2011-01-11T10:00Z
        to: 2011-01-11T11:00Z
        given: {SettlementClass: VPMG, OutturnAvailability: 50, MG: 24}
        data: |
          unit, time,              InstructionCode, InstructionCombinationCode, TargetInstructionLevel
          GU_1, 2011-01-11T10:20Z, WIND,            CURL,                       20
          GU_1, 2011-01-11T10:30Z, WIND,            CRLO,
        expect: |
          period,            DQ
          2011-01-11T10:00Z, 40
          2011-01-11T10:30Z, 48
