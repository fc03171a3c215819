title: Registered values in Instruction Profiling
status: recommended
effective: {from: 2007-11-01}
basis: reported
justification: >
  The Code bounds an Instruction Profile by values that the market's systems do not use, so its text and the
  published Dispatch Quantities can disagree. Naming the registered values brings the text into line with
  what is settled.
note: >
  Profiles are bounded by a unit's registered Minimum Generation and Maximum Generation, as the market's systems
  already did. Recommended to apply from 2007-11-01; we have not seen the decision. The report's tracked changes are
  flattened, so which words are old and which are new is our reading.

edits:
  - {amend: O.14, replace: "RC[u]", with: "MaximumGeneration[u]"}
  - {amend: O.14, replace: "OutturnMinimumStableGeneration[u,h]", with: "MinimumGeneration[u]"}
  - {amend: O.18, replace: "EndPointOfStartUpPeriod[u]", with: "MinimumGeneration[u]"}
  - {amend: O.19, replace: "RC[u]", with: "MaximumGeneration[u]"}
  - {amend: O.20, replace: "RC[u]", with: "MaximumGeneration[u]"}
  - {amend: O.21, replace: "OutturnMinimumStableGeneration[u,h]", with: "MinimumGeneration[u]"}

  - {amend: I.12, replace_text: "Minimum Generation (of which the Code makes no use)", with_text: Minimum Generation}
  - {amend: O.14, replace_text: Registered Capacity, with_text: Maximum Generation}
  - {amend: O.14, replace_text: Outturn Minimum Stable Generation, with_text: Minimum Generation}
  - {amend: O.18, replace_text: the End Point of Start Up Period, with_text: Minimum Generation}
  - {amend: O.19, replace_text: Registered Capacity, with_text: Maximum Generation}
  - {amend: O.19, replace_text: Outturn Minimum Stable Generation, with_text: Minimum Generation}
  - {amend: O.20, replace_text: Registered Capacity, with_text: Maximum Generation}
  - {amend: O.20, replace_text: Outturn Minimum Stable Generation, with_text: Minimum Generation}
  - {amend: O.21, replace_text: Outturn Minimum Stable Generation, with_text: Minimum Generation}

claims:
  - changes RampUpEnd only when RC[u] != MaximumGeneration[u]

examples:
  - title: The white paper's start, which reaches 10 MW at 01:05
    source: >
      The white paper's figure: 5 MW at 00:15, then 0.1 MW a minute. In MW minutes, 86.25, 240, 298.75 and 300.
    from: 2007-11-05T00:00Z
    to: 2007-11-05T02:00Z
    given: {MinimumGeneration: 10, MaximumGeneration: 100, BlockLoad: 5}
    data:
      - |
        warmth, segment, LoadingRate
        Cold,   1,       0.1
      - |
        unit, time,              InstructionCode
        GU_1, 2007-11-05T00:15Z, SYNC
    places: 6
    expect: |
      period,            DQ
      2007-11-05T00:00Z, 2.875
      2007-11-05T00:30Z, 8
      2007-11-05T01:00Z, 9.958333
      2007-11-05T01:30Z, 10
  - title: The old text gives more where the outturn minimum is above the registered 10 MW, and less where it is below
    source: >
      The white paper's claim, on the start above. ABOVE goes on to 12 MW at 01:25: 268.75 + 60 and then 360 MW
      minutes. BELOW stops at 8 MW at 00:45: 108.75 + 120, and then 240.
    version: part-a
    from: 2007-11-05T00:30Z
    to: 2007-11-05T02:00Z
    given: {EndPointOfStartUpPeriod: 10, RC: 100, BlockLoad: 5}
    data:
      - |
        unit,  OutturnMinimumStableGeneration
        ABOVE, 12
        BELOW, 8
      - |
        warmth, segment, LoadingRate
        Cold,   1,       0.1
      - |
        unit,  time,              InstructionCode
        ABOVE, 2007-11-05T00:15Z, SYNC
        BELOW, 2007-11-05T00:15Z, SYNC
    places: 6
    expect: |
      unit,  period,            DQ
      ABOVE, 2007-11-05T00:30Z, 8
      ABOVE, 2007-11-05T01:00Z, 10.958333
      ABOVE, 2007-11-05T01:30Z, 12
      BELOW, 2007-11-05T00:30Z, 7.625
      BELOW, 2007-11-05T01:00Z, 8
      BELOW, 2007-11-05T01:30Z, 8
