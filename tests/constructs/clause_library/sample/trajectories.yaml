title: Trajectories
symbols:
  TARGET[u,ε]: {}
  RATE[u,i]: {}
  KNEE[u,i]: {}
  CEILING[u,h]: {}
  LEVEL[u,τ]: {}
  FOLLOWED[u,h]: {}

clauses:
  16.1:
    rule: |
      LEVEL[u,τ] =
        trajectory from 0 towards TARGET[u,ε] for ε
          step up to 10 when Order[u,ε] = Start
          step to 0 when Order[u,ε] = Trip
          rise at RATE[u,i] per minute from (KNEE[u,i-1] otherwise 0) to KNEE[u,i] for i
          fall at 5 per minute from CEILING[u,h] to 0
          pause rising for 6 minutes at 40

  16.2:
    rule: FOLLOWED[u,h] = mean(LEVEL[u,τ] for τ in h)
    examples:
      - title: A step, two rates, a pause, a fall and a trip
        source: >
          10 at 00:10, 30 at 00:20, 40 at 00:30 until 00:36, 50 at 00:46; down from 01:00 to 20 at 01:06; off at 01:15.
          In MW minutes: 200 + 350, then 240 + 450 + 700, then 210 + 180.
        from: 2024-01-10T00:00Z
        to: 2024-01-10T01:30Z
        given: {CEILING: 100}
        data:
          - |
            unit, band, RATE, KNEE
            G1,   1,    2,    30
            G1,   2,    1,    100
          - |
            unit, time,              Order, TARGET
            G1,   2024-01-10T00:10Z, Start, 50
            G1,   2024-01-10T01:00Z, Move,  20
            G1,   2024-01-10T01:15Z, Trip,  0
        expect: |
          period,            FOLLOWED
          2024-01-10T00:00Z, 18.333333333333
          2024-01-10T00:30Z, 46.333333333333
          2024-01-10T01:00Z, 13
      - title: A new target during a pause waits for the rest of it, and one behind does not
        source: >
          Both reach 40 at 00:10. G1 leaves at 00:16 and reaches 70 at 00:26: 250 + 240 + 550 + 280.
          G2 leaves at 00:12 and reaches 0 at 00:20: 250 + 80 + 160.
        from: 2024-01-10T00:00Z
        to: 2024-01-10T00:30Z
        given: {CEILING: 100}
        data:
          - |
            band, RATE, KNEE
            1,    3,    100
          - |
            unit, time,              Order, TARGET
            G1,   2024-01-10T00:00Z, Start, 50
            G1,   2024-01-10T00:12Z, Move,  70
            G2,   2024-01-10T00:00Z, Start, 50
            G2,   2024-01-10T00:12Z, Stop,  0
        expect: |
          unit, FOLLOWED
          G1,   44
          G2,   16.333333333333
      - title: A target beyond the last leg
        source: There is no rate above 30, which is reached at 00:10.
        from: 2024-01-10T00:00Z
        to: 2024-01-10T00:30Z
        data:
          - |
            unit, band, RATE, KNEE
            G1,   1,    2,    30
          - |
            unit, time,              Order, TARGET
            G1,   2024-01-10T00:00Z, Start, 50
        refused: at 2024-01-10T00:10:00Z the level must rise from 30, and has no RATE[u,i] above zero
