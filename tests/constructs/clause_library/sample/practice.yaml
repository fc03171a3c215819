title: Practice
symbols:
  SIGN[u,h]: {}
  RELIEF[u,h]: {}

clauses:
  11.1:
    rule: SIGN[u,h] = if Q[u,h] > 0 then 1 elseif Q[u,h] < 0 then -1
    practice: {value: 0, note: Statements show 0 for a unit that did not run.}
    examples:
      - title: The rule speaks
        source: -4 is less than 0.
        given: {Q: -4}
        expect: {SIGN: -1}
      - title: The rule is silent
        source: Neither branch covers 0.
        given: {Q: 0}
        expect: {SIGN: 0}
        noted: relied on practice
      - title: Practice does not stand in for data
        source: Q is blank for G2.
        data: |
          unit, period,            Q
          G1,   2024-01-10T00:00Z, 1
          G2,   2024-01-10T00:00Z,
        refused: G2

  11.2:
    rule: RELIEF[u,h] = 5 when Q[u,h] < 0
    practice: {value: 0, note: Statements show 0 for a unit that did not import.}
    examples:
      - title: The only clause does not apply
        source: 1 is not less than 0.
        given: {Q: 1}
        expect: {RELIEF: 0}
        noted: relied on practice
