title: Tables
symbols:
  FACTOR[u]: {}
  RANK[u,h]: {}

clauses:
  12.1:
    rule: |
      FACTOR[u] =
        table Fuel[u]     | Firm[u]
        row   Wind, Solar | any     gives 0
        row   Gas         | true    gives 1
        row   Gas         | false   gives 0.5
    examples:
      - title: Each row
        source: Read from the table. Firm is not needed under any.
        data: |
          unit, Fuel,  Firm
          G1,   Solar,
          G2,   Gas,   Y
          G3,   Gas,   N
        expect: |
          unit, FACTOR
          G1,   0
          G2,   1
          G3,   0.5
      - title: No row matches
        source: The table omits Pumped Storage.
        given: {Fuel: Pumped Storage, Firm: true}
        refused: no row of the table

  12.2:
    rule: |
      RANK[u,h] =
        table Q[u,h] > 0
        row   true gives 1
        row   any  gives 2
    examples:
      - title: The first row that matches
        source: 3 matches both rows, and 0 only the second.
        data: |
          unit, period,            Q
          G1,   2024-01-10T00:00Z, 3
          G2,   2024-01-10T00:00Z, 0
        expect: |
          unit, RANK
          G1,   1
          G2,   2
