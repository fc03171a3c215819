title: Conditions
symbols:
  Eligible[u,h]: {type: boolean}
  Unusual[u,h]: {type: boolean}

clauses:
  2.1:
    rule: Eligible[u,h] = 0 < Q[u,h] <= 100 and not Firm[u]
    examples:
      - title: Both ends of a chain
        source: 0 is outside the range and 100 is inside.
        data: |
          unit, period,            Q,      Firm
          G1,   2024-01-10T00:00Z, 0,      N
          G2,   2024-01-10T00:00Z, 100,    N
          G3,   2024-01-10T00:00Z, 100.01, N
          G4,   2024-01-10T00:00Z, 50,     Y
        expect: |
          unit, Eligible
          G1,   false
          G2,   true
          G3,   false
          G4,   false
      - title: One false side decides
        source: False and anything is false.
        given: {Firm: true}
        expect: {Eligible: false}

  2.2:
    rule: Unusual[u,h] = Q[u,h] not in {1, 2} or Firm[u] and Q[u,h] = 2
    examples:
      - title: And comes before or
        source: G1 meets the left side alone, G2 the right, and G3 neither.
        data: |
          unit, period,            Q, Firm
          G1,   2024-01-10T00:00Z, 3, N
          G2,   2024-01-10T00:00Z, 2, Y
          G3,   2024-01-10T00:00Z, 1, Y
        expect: |
          unit, Unusual
          G1,   true
          G2,   true
          G3,   false
