title: What an offer must satisfy

clauses:
  RisingQuantities:
    title: Quantities rise from pair to pair
    basis: supporting
    rule: |
      require OfferQuantity[u,t,i-1] < OfferQuantity[u,t,i] for u, t, i where given(OfferQuantity[u,t,i-1])
    message: Each pair's quantity must be above that of the pair before. Give running totals, not widths.
    examples:
      - title: Quantities out of order are refused
        source: Made-up figures; 80 is below 100
        given: {DQ: 50}
        data: |
          unit, trading_day, band, OfferPrice, OfferQuantity
          G1,   2011-01-11,  1,    30,         100
          G1,   2011-01-11,  2,    50,         80
        expect: {DOP: 30}
        refused: running totals

  RisingPrices:
    title: Prices do not fall from pair to pair
    basis: supporting
    rule: |
      require OfferPrice[u,t,i-1] <= OfferPrice[u,t,i] for u, t, i where given(OfferPrice[u,t,i-1])
    message: A pair's price must not be below that of the pair before.
    examples:
      - title: A falling price is refused
        source: Made-up figures; 25 is below 30
        given: {DQ: 50}
        data: |
          unit, trading_day, band, OfferPrice, OfferQuantity
          G1,   2011-01-11,  1,    30,         100
          G1,   2011-01-11,  2,    25,         200
        expect: {DOP: 30}
        refused: must not be below

  PriceLimits:
    title: Prices lie between the floor and the cap
    basis: supporting
    rule: require PFLOOR <= OfferPrice[u,t,i] <= PCAP
    message: A price must lie between the Market Price Floor (PFLOOR) and the Market Price Cap (PCAP).
    examples:
      - title: A price above the cap is refused
        source: Made-up figures; 1,200 is above 1,000
        given: {DQ: 50}
        data: |
          unit, trading_day, band, OfferPrice, OfferQuantity
          G1,   2011-01-11,  1,    1200,       100
        expect: {DOP: 30}
        refused: Market Price Cap

  TenPairs:
    title: An offer has at most ten pairs
    basis: supporting
    rule: require count(given(OfferPrice[u,t,i]) for i) <= 10 for u, t
    message: An offer may have at most ten Price Quantity Pairs.
    examples:
      - title: An eleventh pair is refused
        source: Made-up figures
        given: {DQ: 50, OfferPrice: 30}
        data: |
          unit, trading_day, band, OfferQuantity
          G1,   2011-01-11,  1,    10
          G1,   2011-01-11,  2,    20
          G1,   2011-01-11,  3,    30
          G1,   2011-01-11,  4,    40
          G1,   2011-01-11,  5,    50
          G1,   2011-01-11,  6,    60
          G1,   2011-01-11,  7,    70
          G1,   2011-01-11,  8,    80
          G1,   2011-01-11,  9,    90
          G1,   2011-01-11,  10,   100
          G1,   2011-01-11,  11,   110
        expect: {DOP: 30}
        refused: at most ten
