title: Sums and other ranges
symbols:
  DAILY[u,d]: {}
  EXPORTS[h]: {}
  WEEKLY[b]: {}
  RUNNING[u,h]: {}
  MEAN[u,d]: {}
  RUNS[u,d]: {}
  SPREAD[u,d]: {}
  DRIFT[u,d]: {}
  Ran[u,d]: {type: boolean}
  Steady[u,d]: {type: boolean}
  OFFERED[u,h]: {}

clauses:
  5.1:
    rule: DAILY[u,d] = sum(Q[u,h] for h in d)
    examples:
      - title: Each day has its own total
        source: 4 - 1, and 9 alone.
        data: |
          unit, period,            Q
          G1,   2024-01-10T00:00Z, 4
          G1,   2024-01-10T00:30Z, -1
          G1,   2024-01-11T00:00Z, 9
        expect: |
          day,        DAILY
          2024-01-10, 3
          2024-01-11, 9

  5.2:
    rule: EXPORTS[h] = sum(Q[u,h] for u where Q[u,h] > 0)
    examples:
      - title: Only members that qualify
        source: 4 + 3, and then none.
        data: |
          unit, period,            Q
          G1,   2024-01-10T00:00Z, 4
          G2,   2024-01-10T00:00Z, 3
          G3,   2024-01-10T00:00Z, -8
          G1,   2024-01-10T00:30Z, -1
        expect: |
          period,            EXPORTS
          2024-01-10T00:00Z, 7
          2024-01-10T00:30Z, 0

  5.3:
    rule: WEEKLY[b] = sum(Q[u,h] for u, h in b)
    examples:
      - title: Two indices at once
        source: 4 + 3, and 9 from Monday 15 January.
        data: |
          unit, period,            Q
          G1,   2024-01-10T00:00Z, 4
          G2,   2024-01-11T00:00Z, 3
          G1,   2024-01-15T00:00Z, 9
        expect: |
          week,       WEEKLY
          2024-01-08, 7
          2024-01-15, 9

  5.4:
    rule: RUNNING[u,h] = sum(Q[u,h'] for h' in d where h' <= h)
    examples:
      - title: The day so far
        source: 4, 4 - 1, 4 - 1 + 2, and a new day.
        data: |
          unit, period,            Q
          G1,   2024-01-10T00:00Z, 4
          G1,   2024-01-10T00:30Z, -1
          G1,   2024-01-10T01:00Z, 2
          G1,   2024-01-11T00:00Z, 9
        expect: |
          period,            RUNNING
          2024-01-10T00:00Z, 4
          2024-01-10T00:30Z, 3
          2024-01-10T01:00Z, 5
          2024-01-11T00:00Z, 9

  5.5:
    rule: MEAN[u,d] = mean(Q[u,h] for h in d where Q[u,h] != 0)
    examples:
      - title: Each kind of range
        source: The mean is 5 / 3, the spread 4 + 1 and the drift 2 - 4. Two of the three are positive.
        data: |
          unit, period,            Q
          G1,   2024-01-10T00:00Z, 4
          G1,   2024-01-10T00:30Z, -1
          G1,   2024-01-10T01:00Z, 2
        expect: {MEAN: 1.666666666667, RUNS: 2, SPREAD: 5, DRIFT: -2, Ran: true, Steady: false}
      - title: A mean of nothing
        source: No period qualifies.
        given: {Q: 0}
        refused: nothing here to take the mean of

  5.6:
    rule: RUNS[u,d] = count(Q[u,h] > 0 for h in d)

  5.7:
    rule: SPREAD[u,d] = max(Q[u,h] for h in d) - min(Q[u,h] for h in d)

  5.8:
    rule: DRIFT[u,d] = last(Q[u,h] for h in d) - first(Q[u,h] for h in d)

  5.9:
    rule: Ran[u,d] = any(Q[u,h] > 0 for h in d where Q[u,h] != 0)
    examples:
      - title: Any and all of nothing
        source: No period qualifies.
        given: {Q: 0}
        expect: {Ran: false, Steady: true}

  5.10:
    rule: Steady[u,d] = all(Q[u,h] > 0 for h in d where Q[u,h] != 0)

  5.11:
    rule: OFFERED[u,h] = sum(TOP[u,h,i] for i)
    examples:
      - title: A sum over no bands
        source: 10 + 25, and G2 has none.
        data:
          - |
            unit, period,            band, TOP
            G1,   2024-01-10T00:00Z, 1,    10
            G1,   2024-01-10T00:00Z, 2,    25
          - |
            unit, period,            Q
            G2,   2024-01-10T00:00Z, 1
        expect: |
          unit, OFFERED
          G1,   35
          G2,   0
