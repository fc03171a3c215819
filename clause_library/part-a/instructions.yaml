title: Which Dispatch Instruction counts
symbols:
  InstructionCombinationCode[u,ε,e]:
    name: Instruction Combination Code
    values: [PGEN, PUMP, SCT, SCP, LOCL, LCLO, CURL, CRLO, None]
  TargetInstructionLevel[u,ε,e]: {name: Target Instruction Level, unit: MW}
  InstructionIssueTime[u,ε,e]:
    name: Instruction Issue Time
    type: time
    note: Without it, an instruction counts as issued when it takes effect.
  Part[u,ε,e]: {name: Part Played at an Instant, values: [Leading, Accompanying, Aside]}
  Prevails[u,ε,e]: {name: Whether the instruction is the latest issued of its part, type: boolean}
  Meaning[u,ε,e]:
    name: Meaning of an Instruction
    values: [SYNC, MWOF, DESY, TRIP, FAIL, MXON, MXOF, PGEN, PUMP, SCT, SCP, LOCL, LCLO, CURL, CRLO, Nothing]
  Ambiguous[u,ε]: {name: Whether the instructions are ambiguous, type: boolean}
  Instruction[u,ε]: {name: Instruction Followed, type: Meaning}
  HasLevel[u,ε]: {name: Whether the instruction has a level, type: boolean}
  InstructedLevel[u,ε]: {name: Level Instructed, unit: MW}

clauses:
  O.9:
    title: Instruction Codes
    basis: reported
    text: >
      Table O.1 lists the Instruction Codes: SYNC, MWOF, DESY, GOOP, TRIP, WIND, MXON, MXOF and FAIL.
      GOOP takes the Instruction Combination Code PGEN, PUMP, SCT or SCP, and WIND takes LOCL, LCLO, CURL or CRLO.
    acknowledged:
      never-applies: The last row is there for the codes that a Modification adds.
    rule: |
      Meaning[u,ε,e] =
        table InstructionCode[u,ε,e] | InstructionCombinationCode[u,ε,e] otherwise None
        row   SYNC       | any   gives SYNC   # synchronise
        row   MWOF       | any   gives MWOF   # move to a level
        row   DESY       | any   gives DESY   # desynchronise
        row   TRIP       | any   gives TRIP   # came off unexpectedly
        row   FAIL       | any   gives FAIL   # did not synchronise
        row   MXON       | any   gives MXON   # maximise output
        row   MXOF       | any   gives MXOF   # stop maximising
        row   GOOP       | PGEN  gives PGEN   # generate
        row   GOOP       | PUMP  gives PUMP   # pump
        row   GOOP       | SCT   gives SCT    # spin at 0 MW, ready to generate
        row   GOOP       | SCP   gives SCP    # spin at 0 MW, ready to pump
        row   WIND       | LOCL  gives LOCL   # a local constraint begins
        row   WIND       | LCLO  gives LCLO   # and ends
        row   WIND       | CURL  gives CURL   # curtailment begins
        row   WIND       | CRLO  gives CRLO   # and ends
        row   GOOP, WIND | None  gives undefined "WIND and GOOP need an InstructionCombinationCode"
        row   GOOP, WIND | any   gives undefined "Table O.1 does not pair these two codes"
        row   any        | any   gives Nothing
    examples:
      - title: WIND means what its combination code says
        source: Table O.1
        data: |
          unit, time,              InstructionCode, InstructionCombinationCode
          GU_1, 2011-01-11T10:00Z, WIND,            CURL
        expect: {Meaning: CURL}
      - title: WIND does not take a code that belongs to GOOP
        source: Table O.1
        data: |
          unit, time,              InstructionCode, InstructionCombinationCode
          GU_1, 2011-01-11T10:00Z, WIND,            PUMP
        refused: does not pair these two codes

  PartPlayed:
    title: Instructions that share an instant
    basis: reconstructed
    text: >
      An MWOF that takes effect with a SYNC or a DESY accompanies it. An instruction that does not direct
      output stands aside, and has no effect on the profile.
    acknowledged:
      never-applies: The first branch is there for the codes that a Modification adds, such as TEST.
    rule: |
      Part[u,ε,e] =
        if InstructionCode[u,ε,e] not in {SYNC, MWOF, DESY, TRIP, FAIL, MXON, MXOF, WIND, GOOP} then Aside
        elseif InstructionCode[u,ε,e] = MWOF and any(InstructionCode[u,ε,e'] in {SYNC, DESY} for e') then Accompanying
        elseif InstructionCode[u,ε,e] = MWOF and any(InstructionCode[u,ε,e'] in {TRIP, FAIL} for e')
          and TargetInstructionLevel[u,ε,e] = 0 then Accompanying
        else Leading
    note: Published instructions pair a TRIP or a FAIL with an MWOF to zero. The two agree, so it too accompanies.
    examples:
      - title: An MWOF on its own leads
        source: The footnotes to Table O.4 in Mod_37_07
        data: |
          unit, time,              InstructionCode
          GU_1, 2011-01-11T10:00Z, MWOF
        expect: {Part: Leading}
      - title: An MWOF to zero does not contradict a TRIP
        source: Made up, in the form of the published instructions
        data: |
          unit, time,              InstructionCode, TargetInstructionLevel
          GU_1, 2011-01-11T10:00Z, MWOF,            0
          GU_1, 2011-01-11T10:00Z, TRIP,            0
        expect: {Instruction: TRIP}

  LaterIssue:
    title: The later issue prevails
    basis: supporting
    rule: |
      Prevails[u,ε,e] =
        Part[u,ε,e] != Aside
        and all((InstructionIssueTime[u,ε,e'] otherwise ε) <= (InstructionIssueTime[u,ε,e] otherwise ε)
                for e' where Part[u,ε,e'] = Part[u,ε,e])
    examples:
      - title: A corrected level replaces the first
        source: Made up. The instruction issued at 09:58 is the later.
        data: |
          unit, time,              InstructionCode, TargetInstructionLevel, InstructionIssueTime
          GU_1, 2011-01-11T10:00Z, MWOF,            80,                     2011-01-11T09:55Z
          GU_1, 2011-01-11T10:00Z, MWOF,            60,                     2011-01-11T09:58Z
        expect: {InstructedLevel: 60}

  Ambiguity:
    title: Instructions that still disagree
    basis: supporting
    rule: |
      Ambiguous[u,ε] =
        any(
          any(Meaning[u,ε,e] != Meaning[u,ε,e']
              or (given(TargetInstructionLevel[u,ε,e]) and given(TargetInstructionLevel[u,ε,e'])
                  and TargetInstructionLevel[u,ε,e] != TargetInstructionLevel[u,ε,e'])
              for e' where Prevails[u,ε,e'] and Part[u,ε,e'] = Part[u,ε,e])
          for e where Prevails[u,ε,e])
    examples:
      - title: Two levels, issued together
        source: Made up. Nothing chooses between 80 and 60.
        data: |
          unit, time,              InstructionCode, TargetInstructionLevel
          GU_1, 2011-01-11T10:00Z, MWOF,            80
          GU_1, 2011-01-11T10:00Z, MWOF,            60
        expect: {Ambiguous: true}

  InstructionFollowed:
    title: The instruction that is followed
    basis: supporting
    rule: |
      Instruction[u,ε] =
        if Ambiguous[u,ε] then undefined "the instructions are ambiguous: they disagree, and none was issued later"
        elseif all(Part[u,ε,e] = Aside for e) then Nothing
        else first(Meaning[u,ε,e] for e where Prevails[u,ε,e] and Part[u,ε,e] = Leading)
    examples:
      - title: A SYNC leads its MWOF, whichever was issued later
        source: The footnotes to Table O.4 in Mod_37_07
        data: |
          unit, time,              InstructionCode, TargetInstructionLevel, InstructionIssueTime
          GU_1, 2011-01-11T10:00Z, SYNC,            ,                       2011-01-11T09:55Z
          GU_1, 2011-01-11T10:00Z, MWOF,            60,                     2011-01-11T09:58Z
        expect: {Instruction: SYNC}

  LevelGiven:
    title: Whether a level was given
    basis: supporting
    rule: HasLevel[u,ε] = any(given(TargetInstructionLevel[u,ε,e]) for e where Prevails[u,ε,e])
    examples:
      - title: A SYNC on its own has no level
        source: Table O.4
        data: |
          unit, time,              InstructionCode
          GU_1, 2011-01-11T10:00Z, SYNC
        expect: {HasLevel: false}

  LevelInstructed:
    title: The level that was given
    basis: reconstructed
    text: An accompanying MWOF gives the level of its SYNC or DESY. Any other instruction gives its own.
    rule: |
      InstructedLevel[u,ε] =
        if not HasLevel[u,ε] then undefined "the instruction needs a TargetInstructionLevel"
        elseif Instruction[u,ε] in {SYNC, DESY} and any(Part[u,ε,e] = Accompanying for e) then
          max(TargetInstructionLevel[u,ε,e]
              for e where Prevails[u,ε,e] and Part[u,ε,e] = Accompanying and given(TargetInstructionLevel[u,ε,e]))
        else
          max(TargetInstructionLevel[u,ε,e]
              for e where Prevails[u,ε,e] and Part[u,ε,e] = Leading and given(TargetInstructionLevel[u,ε,e]))
    note: The levels that prevail agree, or the instructions are ambiguous, so the greatest is any one of them.
    examples:
      - title: The MWOF's level stands in place of the SYNC's own
        source: The footnotes to Table O.4 in Mod_37_07
        data: |
          unit, time,              InstructionCode, TargetInstructionLevel
          GU_1, 2011-01-11T10:00Z, SYNC,            90
          GU_1, 2011-01-11T10:00Z, MWOF,            60
        expect: {InstructedLevel: 60}
