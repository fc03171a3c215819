title: Text
symbols:
  Site[u]: {type: text}
  Region[u]: {type: text}

clauses:
  21.1:
    rule: Region[u] = if Site[u] in {"North Wall", "Poolbeg"} then "Dublin" else Site[u]
    examples:
      - title: Any words
        source: Capitals matter, and digits are words too.
        data: |
          unit, Site
          G1,   North Wall
          G2,   poolbeg
          G3,   007
        expect: |
          unit, Region
          G1,   Dublin
          G2,   poolbeg
          G3,   007
