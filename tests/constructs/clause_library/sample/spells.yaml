title: Spells
symbols:
  RUN[u,k]: {}
  SPAN[u,k]: {}
  STARTED[u,b]: {}
  PORTION[u,h]: {}
  ALONGSIDE[u,k]: {}
  OVERALL[u,k]: {}
  DRAWN[u,h]: {}
  DRAW[u,k]: {}

clauses:
  17.1:
    rule: RUN[u,k] = sum(ENERGY[u,h] for h in k)
    examples:
      - title: A stop ends a spell
        source: 1 + 3, then 5, then 7.
        data: |
          unit, period,            Running, ENERGY
          G1,   2024-01-10T00:00Z, true,    1
          G1,   2024-01-10T00:30Z, true,    3
          G1,   2024-01-10T01:00Z, false,   100
          G1,   2024-01-10T01:30Z, true,    5
          G1,   2024-01-10T02:00Z, false,   0
          G1,   2024-01-10T02:30Z, true,    7
        expect: |
          run,               RUN, SPAN
          2024-01-10T00:00Z, 4,   1
          2024-01-10T01:30Z, 5,   0.5
          2024-01-10T02:30Z, 7,   0.5
      - title: A gap in the condition is not taken for a stop
        source: 00:30 has no row.
        data: |
          unit, period,            Running, ENERGY
          G1,   2024-01-10T00:00Z, true,    1
          G1,   2024-01-10T01:00Z, true,    3
        refused: Running[u,h] has no value for unit G1, period 2024-01-10T00:30:00Z

  17.2:
    rule: SPAN[u,k] = hours(start(k), end(k))

  17.3:
    rule: STARTED[u,b] = sum(RUN[u,k] for k in b)
    examples:
      - title: A spell belongs to the week in which it starts
        source: G1 has 1 + 3 in the first week, and G2 never runs.
        data: |
          unit, period,            Running, ENERGY
          G1,   2024-01-14T23:30Z, true,    1
          G1,   2024-01-15T00:00Z, true,    3
          G2,   2024-01-15T00:00Z, false,   9
        expect: |
          unit, week,       STARTED
          G1,   2024-01-08, 4
          G1,   2024-01-15, 0
          G2,   2024-01-15, 0
      - title: A period that may be in a spell
        source: Whether G1 ran at 00:30 is not known.
        data: |
          unit, period,            Running, ENERGY
          G1,   2024-01-10T00:00Z, true,    1
          G1,   2024-01-10T00:30Z, ,        3
        refused: 2024-01-10T00:30:00Z

  17.4:
    rule: PORTION[u,h] = if Running[u,h] then ENERGY[u,h] / RUN[u,k] else 0
    examples:
      - title: Each period's share of its own spell
        source: 1 and 3 out of 4.
        data: |
          unit, period,            Running, ENERGY
          G1,   2024-01-10T00:00Z, true,    1
          G1,   2024-01-10T00:30Z, true,    3
          G1,   2024-01-10T01:00Z, false,   100
        expect: |
          period,            PORTION
          2024-01-10T00:00Z, 0.25
          2024-01-10T00:30Z, 0.75
          2024-01-10T01:00Z, 0

  17.5:
    rule: ALONGSIDE[u,k] = sum(sum(ENERGY[u,h] for h in k) for u)
    examples:
      - title: A spell stays its own unit's inside a range over units
        source: G1 runs for 1 + 10 + 2 + 20, and G2 for 10 + 20. All the spells come to 11 + 20.
        data: |
          unit, period,            Running, ENERGY
          G1,   2024-01-10T00:00Z, true,    1
          G1,   2024-01-10T00:30Z, true,    10
          G2,   2024-01-10T00:00Z, false,   2
          G2,   2024-01-10T00:30Z, true,    20
        expect: |
          unit, run,               ALONGSIDE, OVERALL
          G1,   2024-01-10T00:00Z, 33,        31
          G2,   2024-01-10T00:30Z, 30,        31

  17.6:
    rule: OVERALL[u,k] = sum(RUN[u',k'] for u', k')

  17.7:
    rule: require DRAWN[u,h] <= DRAW[u,k] / 2
    message: One period draws most of its run.

  17.8:
    rule: DRAW[u,k] = sum(DRAWN[u,h] for h in k)
    examples:
      - title: A requirement tests each period against its own spell
        source: 1 is half of 2 and 5 is half of 10, though 5 is more than half of 2.
        data: |
          unit, period,            Running, DRAWN
          G1,   2024-01-10T00:00Z, true,    1
          G1,   2024-01-10T00:30Z, true,    1
          G1,   2024-01-10T01:00Z, false,   0
          G1,   2024-01-10T01:30Z, true,    5
          G1,   2024-01-10T02:00Z, true,    5
        expect: |
          run,               DRAW
          2024-01-10T00:00Z, 2
          2024-01-10T01:30Z, 10
