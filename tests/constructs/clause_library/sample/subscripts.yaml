title: Subscripts and offsets
symbols:
  FX[d]: {}
  INDEXED[u,h]: {}
  RAMP[u,h]: {}
  TOP[u,h,i]: {}
  WIDTH[u,h,i]: {}
  LEAD[h]: {}
  LENGTH[d]: {}
  Tripped[u]: {type: time}
  DELAY[u]: {}

clauses:
  4.1:
    rule: INDEXED[u,h] = Q[u,h] * FX[d]
    examples:
      - title: A summer day starts at 23:00 UTC
        source: 10 × 2 on 1 July, and 10 × 3 on 2 July.
        data:
          - |
            unit, period,            Q
            G1,   2024-07-01T22:30Z, 10
            G1,   2024-07-01T23:00Z, 10
          - |
            day,        FX
            2024-07-01, 2
            2024-07-02, 3
        expect: |
          period,            INDEXED
          2024-07-01T22:30Z, 20
          2024-07-01T23:00Z, 30

  4.2:
    rule: RAMP[u,h] = Q[u,h] - Q[u,h-1]
    examples:
      - title: The period before those settled is read
        source: 7 - 4 and 2 - 7.
        data: |
          unit, period,            Q
          G1,   2024-01-09T23:30Z, 4
          G1,   2024-01-10T00:00Z, 7
          G1,   2024-01-10T00:30Z, 2
        expect: |
          period,            RAMP
          2024-01-10T00:00Z, 3
          2024-01-10T00:30Z, -5
        from: 2024-01-10T00:00Z
      - title: A gap is not skipped
        source: There is no row for 00:30.
        data: |
          unit, period,            Q
          G1,   2024-01-10T00:00Z, 7
          G1,   2024-01-10T01:00Z, 2
        refused: 00:30
        from: 2024-01-10T01:00Z

  4.3:
    rule: WIDTH[u,h,i] = TOP[u,h,i] - (TOP[u,h,i-1] otherwise 0)
    examples:
      - title: The previous band that has a row
        source: 10 - 0, 25 - 10 and 70 - 25.
        data: |
          unit, period,            band, TOP
          G1,   2024-01-10T00:00Z, 1,    10
          G1,   2024-01-10T00:00Z, 2,    25
          G1,   2024-01-10T00:00Z, 5,    70
        expect: |
          band, WIDTH
          1,    10
          2,    15
          5,    45

  4.4:
    rule: LEAD[h] = TOP["G1",h,1]
    examples:
      - title: A named unit and band
        source: The first row.
        data: |
          unit, period,            band, TOP
          G1,   2024-01-10T00:00Z, 1,    10
          G1,   2024-01-10T00:00Z, 2,    25
          G2,   2024-01-10T00:00Z, 1,    70
        expect: {LEAD: 10}

  4.5:
    rule: LENGTH[d] = hours(start(d), end(d))
    examples:
      - title: Clock changes
        source: Irish clocks changed on 31 March and 27 October 2024.
        data: |
          day,        FX
          2024-03-31, 1
          2024-07-01, 1
          2024-10-27, 1
        expect: |
          day,        LENGTH
          2024-03-31, 23
          2024-07-01, 24
          2024-10-27, 25

  4.6:
    rule: DELAY[u] = minutes(start(containing(h, Tripped[u])), Tripped[u])
    examples:
      - title: The period that a time is in
        source: From 09:30 to 09:47 is 17 minutes.
        data: |
          unit, Tripped
          G1,   2024-01-10T09:47Z
        expect: {DELAY: 17}
