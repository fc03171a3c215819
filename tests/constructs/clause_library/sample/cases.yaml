title: Cases
symbols:
  STEP[u,h]: {}
  NET[u,h]: {}
  COST[u,h]: {}
  AVERAGE[u,h]: {}
  POSITIVE[u,h]: {}

clauses:
  3.1:
    rule: |
      STEP[u,h] =
        if Q[u,h] > 100 then 3
        elseif Q[u,h] > 0 then 2
        else 1
    examples:
      - title: The first branch that holds
        source: 101 meets both conditions, 100 the second, and 0 neither.
        data: |
          unit, period,            Q
          G1,   2024-01-10T00:00Z, 101
          G2,   2024-01-10T00:00Z, 100
          G3,   2024-01-10T00:00Z, 0
        expect: |
          unit, STEP
          G1,   3
          G2,   2
          G3,   1

  3.2:
    rule: NET[u,h] = Q[u,h] - (if Firm[u] then 0 else 5)
    examples:
      - title: Cases inside a formula
        source: 12 - 5 = 7.
        given: {Q: 12, Firm: false}
        expect: {NET: 7}

  3.3:
    rule: AVERAGE[u,h] = if Q[u,h] != 0 then COST[u,h] / Q[u,h] else undefined "the unit did not run"
    examples:
      - title: A value
        source: 10 / 4 = 2.5.
        given: {Q: 4, COST: 10}
        expect: {AVERAGE: 2.5}
      - title: No value, on purpose
        source: The else branch is taken.
        given: {Q: 0, COST: 10}
        refused: the unit did not run

  3.4:
    rule: POSITIVE[u,h] = if Q[u,h] > 0 then Q[u,h]
    examples:
      - title: No branch applies
        source: 0 is not more than 0.
        given: {Q: 0}
        refused: no branch covers
