title: Values carried forward
symbols:
  OPENING[u]: {}
  STOCK[u,h]: {}
  BALANCE[u,h]: {}
  INTEREST[u,h]: {}

clauses:
  6.1:
    rule: STOCK[u,h] = (STOCK[u,h-1] otherwise OPENING[u]) + Q[u,h]
    examples:
      - title: The stock opens with the first period of its input
        source: 100 + 4, and 104 - 1.
        given: {OPENING: 100}
        data: |
          unit, period,            Q
          G1,   2024-01-10T00:00Z, 4
          G1,   2024-01-10T00:30Z, -1
        expect: |
          period,            STOCK
          2024-01-10T00:00Z, 104
          2024-01-10T00:30Z, 103
      - title: After a gap in its input the stock is not known
        source: 01:00 has no Q.
        given: {OPENING: 100}
        data: |
          unit, period,            Q
          G1,   2024-01-10T00:30Z, -1
          G1,   2024-01-10T01:30Z, 2
        refused: (Quantity) has no value for unit G1, period 2024-01-10T01:00:00Z

  6.2:
    rule: BALANCE[u,h] = BALANCE[u,h-1] + INTEREST[u,h] + Q[u,h]
    examples:
      - title: Two symbols carry each other from a value in the data
        source: 100 + 10 + 4, then 114 + 11.4 - 1.
        data:
          - |
            unit, period,            Q
            G1,   2024-01-10T00:00Z, 4
            G1,   2024-01-10T00:30Z, -1
          - |
            unit, period,            BALANCE
            G1,   2024-01-09T23:30Z, 100
        expect: |
          period,            BALANCE
          2024-01-10T00:00Z, 114
          2024-01-10T00:30Z, 124.4
      - title: With no opening value, a gap is refused
        source: There is no row for 00:30.
        data:
          - |
            unit, period,            Q
            G1,   2024-01-10T00:00Z, 4
            G1,   2024-01-10T01:00Z, -1
          - |
            unit, period,            BALANCE
            G1,   2024-01-09T23:30Z, 100
        refused: 00:30

  6.3:
    rule: INTEREST[u,h] = BALANCE[u,h-1] * 0.1
