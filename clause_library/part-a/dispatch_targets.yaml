title: Where Dispatch Instructions send a unit
symbols:
  OutturnAvailability[u,h]: {name: Outturn Availability, unit: MW}
  PumpingCapacity[u]: {name: Pumping Capacity, unit: MW, at_least: 0}
  Unlimited: {name: Limit that Never Binds, unit: MW, value: 1000000}
  Aim[u,ε]: {name: Kind of Target, values: [Level, Minimum, Wind], shape: step}
  StandingLevel[u,ε]: {name: Level Last Instructed, unit: MW, shape: step}
  Maximising[u,ε]: {name: Whether the unit is under a Maximisation Instruction, type: boolean, shape: step}
  LocalLimit[u,ε]: {name: Local Network Constraint, unit: MW, shape: step}
  Curtailment[u,ε]: {name: All-Island Curtailment, unit: MW, shape: step}
  WindLimit[u,τ]: {name: Limit on Wind Output, unit: MW, shape: step}
  Target[u,τ]: {name: Validated Target, unit: MW, shape: step}

clauses:
  O.14:
    title: Validation of Dispatch Instructions (Table O.4)
    basis: reported
    text: >
      A level above Registered Capacity is cut back to it. A SYNC with no level goes to Outturn Minimum Stable
      Generation, and a DESY with none to zero. Any other level is profiled as given, however low it is, and even
      in a Restricted Range.
    rule: |
      Target[u,τ] =
        if Maximising[u,τ] then ShortTermMaximisationCapability[u]
        else min(RC[u],
                 if Aim[u,τ] = Minimum then OutturnMinimumStableGeneration[u,h]
                 elseif Aim[u,τ] = Wind then min(WindLimit[u,τ], OutturnAvailability[u,h])
                 else StandingLevel[u,τ])
    note: >
      After a SYNC with no level, the target follows the minimum from period to period, as the white paper's
      comparison supposes. The table does not cap MXON, which alone may pass the ceiling. What MXON and WIND aim
      for is our reading of Table O.1.
    examples:
      - title: Too high, too low, and no level at all
        source: Table O.4. Capacity is 100 and the minimum is 40. Each unit has reached its target by 10:30.
        from: 2011-01-11T10:30Z
        to: 2011-01-11T11:00Z
        given: {RC: 100, OutturnMinimumStableGeneration: 40, EndPointOfStartUpPeriod: 40, BlockLoad: 0, InitialOutput: 50}
        data:
          - |
            segment, RampUpRate, RampDownRate, DeloadingRate
            1,       10,         10,           10
          - |
            unit, time,              InstructionCode, TargetInstructionLevel
            GU_1, 2011-01-11T10:00Z, MWOF,            120
            GU_2, 2011-01-11T10:00Z, MWOF,            15
            GU_3, 2011-01-11T10:00Z, SYNC,
            GU_4, 2011-01-11T10:00Z, DESY,
        expect: |
          unit, DQ
          GU_1, 100
          GU_2, 15
          GU_3, 40
          GU_4, 0

  KindOfTarget:
    title: The kind of target in force
    basis: supporting
    note: MXON and MXOF leave it as it was, so that the unit goes back to it. PGEN is read as a SYNC.
    rule: |
      Aim[u,ε] =
        if Instruction[u,ε] in {SYNC, PGEN} and not HasLevel[u,ε] then Minimum
        elseif Instruction[u,ε] in {LOCL, LCLO, CURL, CRLO} then Wind
        elseif Instruction[u,ε] not in {MXON, MXOF, Nothing} then Level
        else Aim[u,ε-1] otherwise Level
    examples:
      - title: A SYNC with no level aims for the minimum, through a maximisation
        source: Table O.4
        data: |
          unit, time,              InstructionCode
          GU_1, 2011-01-11T10:00Z, SYNC
          GU_1, 2011-01-11T11:00Z, MXON
        expect: {Aim: Minimum}

  LevelInForce:
    title: The level in force
    basis: reconstructed
    note: A pump runs at its Pumping Capacity, whatever level is given.
    rule: |
      StandingLevel[u,ε] =
        if Instruction[u,ε] in {TRIP, FAIL, SCT, SCP} then 0
        elseif Instruction[u,ε] = PUMP then -PumpingCapacity[u]
        elseif Instruction[u,ε] = MWOF or (Instruction[u,ε] in {SYNC, DESY, PGEN} and HasLevel[u,ε]) then
          InstructedLevel[u,ε]
        elseif Instruction[u,ε] = DESY then 0
        else StandingLevel[u,ε-1] otherwise InitialOutput[u]
    examples:
      - title: MXOF goes back to the level before, and a DESY with no level to zero
        source: Tables O.1 and O.4
        data: |
          unit, time,              InstructionCode, TargetInstructionLevel
          GU_1, 2011-01-11T10:00Z, MWOF,            80
          GU_1, 2011-01-11T11:00Z, MXOF,
          GU_1, 2011-01-11T12:00Z, DESY,
        expect: |
          time,              StandingLevel
          2011-01-11T10:00Z, 80
          2011-01-11T11:00Z, 80
          2011-01-11T12:00Z, 0

  Maximisation:
    title: Maximisation
    basis: reconstructed
    note: It ends at MXOF, or at any other instruction that directs output.
    rule: |
      Maximising[u,ε] =
        if Instruction[u,ε] != Nothing then Instruction[u,ε] = MXON
        else Maximising[u,ε-1] otherwise false
    examples:
      - title: From MXON to MXOF
        source: Table O.1
        data: |
          unit, time,              InstructionCode
          GU_1, 2011-01-11T10:00Z, MXON
          GU_1, 2011-01-11T11:00Z, MXOF
        expect: |
          time,              Maximising
          2011-01-11T10:00Z, true
          2011-01-11T11:00Z, false

  LocalConstraint:
    title: Local Network Constraint
    basis: reconstructed
    rule: |
      LocalLimit[u,ε] =
        if Instruction[u,ε] = LOCL then InstructedLevel[u,ε]
        elseif Instruction[u,ε] = LCLO then Unlimited
        else LocalLimit[u,ε-1] otherwise Unlimited
    examples:
      - title: The end of a curtailment leaves a local constraint in force
        source: Table O.1
        data: |
          unit, time,              InstructionCode, InstructionCombinationCode, TargetInstructionLevel
          GU_1, 2011-01-11T10:00Z, WIND,            LOCL,                       30
          GU_1, 2011-01-11T11:00Z, WIND,            CRLO,
        expect: {LocalLimit: 30}

  AllIslandCurtailment:
    title: All-Island Curtailment
    basis: reconstructed
    rule: |
      Curtailment[u,ε] =
        if Instruction[u,ε] = CURL then InstructedLevel[u,ε]
        elseif Instruction[u,ε] = CRLO then Unlimited
        else Curtailment[u,ε-1] otherwise Unlimited
    examples:
      - title: The end of a local constraint leaves a curtailment in force
        source: Table O.1
        data: |
          unit, time,              InstructionCode, InstructionCombinationCode, TargetInstructionLevel
          GU_1, 2011-01-11T10:00Z, WIND,            CURL,                       20
          GU_1, 2011-01-11T11:00Z, WIND,            LCLO,
        expect: {Curtailment: 20}

  LimitOnWind:
    title: The lower limit binds
    basis: supporting
    rule: WindLimit[u,τ] = min(LocalLimit[u,τ] otherwise Unlimited, Curtailment[u,τ] otherwise Unlimited)
    examples:
      - title: A curtailment within a local constraint
        source: Made up. 10 minutes each at 30, 18 and 30 MW average 26.
        given: {SettlementClass: VPTG, OutturnAvailability: 50}
        data: |
          unit, time,              InstructionCode, InstructionCombinationCode, TargetInstructionLevel
          GU_1, 2011-01-11T10:00Z, WIND,            LOCL,                       30
          GU_1, 2011-01-11T10:10Z, WIND,            CURL,                       18
          GU_1, 2011-01-11T10:20Z, WIND,            CRLO,
        expect: {DQ: 26}
