title: Exceptions
symbols:
  LEVY[u,h]: {}
  VOLUME[u,h]: {}
  CREDIT[u,h]: {}
  DEBIT[u,h]: {}
  BID[u,h]: {}

clauses:
  9.1:
    rule: LEVY[u,h] = Q[u,h] * 2

  9.2:
    rule: LEVY[u,h] = 0 when Firm[u]
    notwithstanding: 9.1
    examples:
      - title: A rule, its exception and the exception to that
        source: G1 pays 5 × 2 under 9.1, G2 is under 9.2 and G3 under 9.3.
        data: |
          unit, period,            Q,   Firm
          G1,   2024-01-10T00:00Z, 5,   N
          G2,   2024-01-10T00:00Z, 5,   Y
          G3,   2024-01-10T00:00Z, 200, Y
        expect: |
          unit, LEVY
          G1,   10
          G2,   0
          G3,   50

  9.3:
    rule: LEVY[u,h] = 50 when Q[u,h] > 100
    notwithstanding: 9.2

  9.4:
    rule: LEVY[u,h] = 1 when Q[u,h] < 0
    notwithstanding: 9.1
    examples:
      - title: Two exceptions disagree
        source: 9.2 gives 0 and 9.4 gives 1.
        given: {Q: -1, Firm: true}
        refused: both apply

  9.5:
    rule: VOLUME[u,h] = 0 when Q[u,h] < 0
    for_purposes_of: 9.6
    examples:
      - title: Only the clause named sees it
        source: 0 × 10 in 9.6, and -3 × 10 in 9.7.
        given: {Q: -3, VOLUME: -3}
        expect: {CREDIT: 0, DEBIT: -30, VOLUME: -3}

  9.6:
    rule: CREDIT[u,h] = VOLUME[u,h] * 10

  9.7:
    rule: DEBIT[u,h] = VOLUME[u,h] * 10

  9.8:
    rule: BID[u,h] = 0 when Firm[u]
    examples:
      - title: An exception to an input
        source: Only G2 is firm.
        data: |
          unit, period,            BID, Firm
          G1,   2024-01-10T00:00Z, 40,  N
          G2,   2024-01-10T00:00Z, 40,  Y
        expect: |
          unit, BID
          G1,   40
          G2,   0
