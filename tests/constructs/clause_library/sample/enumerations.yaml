title: Enumerations
symbols:
  Fuel[u]: {values: [Wind, Solar, Gas, Pumped Storage]}
  Renewable[u]: {type: boolean}
  Role[u]: {values: [Store, Source]}

clauses:
  8.1:
    rule: Renewable[u] = Fuel[u] in {Wind, Solar}
    examples:
      - title: Testing and giving a name
        source: Solar is in the set, and Pumped Storage is the only store.
        data: |
          unit, Fuel
          G1,   Solar
          G2,   Pumped Storage
        expect: |
          unit, Renewable, Role
          G1,   true,      Source
          G2,   false,     Store
      - title: A name that is not listed
        source: Coal is not among the values.
        data: |
          unit, Fuel
          G1,   Coal
        refused: Coal

  8.2:
    rule: Role[u] = if Fuel[u] = "Pumped Storage" then Store else Source
