title: Signals
symbols:
  MW[u,τ]: {}
  DELIVERED[u,τ]: {}
  ENERGY[u,h]: {}
  PEAK[u,d]: {}
  CLOSING[u,h]: {}
  Running[u,h]: {type: boolean}
  SUPPLY[u,d]: {}

clauses:
  15.1:
    rule: ENERGY[u,h] = integral(MW[u,τ] for τ in h)
    examples:
      - title: A slope that crosses a boundary
        source: >
          The signal rises 1 a minute from 00:20 to 00:50. The areas are 10 × 10 / 2 = 50 and
          20 × 20 + 10 × 30 = 700 MW minutes.
        data: |
          unit, time,              MW
          G1,   2024-01-10T00:00Z, 0
          G1,   2024-01-10T00:20Z, 0
          G1,   2024-01-10T00:50Z, 30
          G1,   2024-01-10T01:00Z, 30
        expect: |
          period,            ENERGY,          CLOSING, Running
          2024-01-10T00:00Z, 0.833333333333,  10,      true
          2024-01-10T00:30Z, 11.666666666667, 30,      true
      - title: A signal that stops short
        source: Nothing is known after 00:20.
        from: 2024-01-10T00:00Z
        to: 2024-01-10T00:30Z
        data: |
          unit, time,              MW
          G1,   2024-01-10T00:00Z, 5
          G1,   2024-01-10T00:20Z, 5
        refused: has no value for unit G1

  15.2:
    rule: PEAK[u,d] = max(MW[u,τ] for τ in d)
    examples:
      - title: The peak may be at the day's end
        source: Midnight is half-way from 10 to 30.
        from: 2024-01-10T00:00Z
        to: 2024-01-11T00:00Z
        data: |
          unit, time,              MW
          G1,   2024-01-10T00:00Z, 15
          G1,   2024-01-10T23:00Z, 10
          G1,   2024-01-11T01:00Z, 30
        expect: {PEAK: 20}

  15.3:
    rule: CLOSING[u,h] = MW[u,end(h)]

  15.4:
    rule: Running[u,h] = any(MW[u,τ] > 0 for τ in h)

  15.5:
    rule: DELIVERED[u,τ] = MW[u,τ] * FX[d] - Q[u,h]

  15.6:
    rule: SUPPLY[u,d] = integral(DELIVERED[u,τ] for τ in d)
    examples:
      - title: A day on which the clocks go forward
        source: 23 hours at 10 × 2 - 3.
        from: 2024-03-31T00:00Z
        to: 2024-03-31T23:00Z
        given: {FX: 2, Q: 3}
        data: |
          unit, time,              MW
          G1,   2024-03-31T00:00Z, 10
          G1,   2024-04-01T00:00Z, 10
        expect: {SUPPLY: 391}
