title: Offers and offer prices
symbols:
  OfferPrice[u,t,i]: {name: Price of a Price Quantity Pair, unit: EUR/MWh}
  OfferQuantity[u,t,i]:
    name: Quantity of a Price Quantity Pair
    unit: MW
    note: The output up to which the pair's price applies.
  NoLoadCost[u,t]: {name: Accepted No Load Cost, unit: EUR/h, at_least: 0}
  StartUpCost[u,t,w]: {name: Accepted Start Up Cost, unit: EUR, at_least: 0}
  PCAP: {name: Market Price Cap, unit: EUR/MWh, value: 1000}
  PFLOOR: {name: Market Price Floor, unit: EUR/MWh, value: -100}
  DOP[u,h]: {name: Dispatch Offer Price, unit: EUR/MWh}
  MOP[u,h]: {name: Market Offer Price, unit: EUR/MWh}

clauses:
  DispatchOfferPrice:
    title: Dispatch Offer Price
    basis: supporting
    text: >
      The Dispatch Offer Price is the price of the first pair whose quantity is at or above the Dispatch
      Quantity. If there is no such pair, it is the price of the last.
    rule: |
      DOP[u,h] =
        if any(OfferQuantity[u,t,i] >= DQ[u,h] for i) then
          first(OfferPrice[u,t,i] for i where OfferQuantity[u,t,i] >= DQ[u,h])
        else
          last(OfferPrice[u,t,i] for i)
    examples:
      - title: A quantity on a break point takes the lower pair, and one beyond the offer takes the last
        source: Made-up figures, read from the three pairs
        data:
          - |
            unit, trading_day, band, OfferPrice, OfferQuantity
            G1,   2011-01-11,  1,    30,         100
            G1,   2011-01-11,  2,    50,         200
            G1,   2011-01-11,  3,    80,         300
          - |
            unit, period,            DQ
            G1,   2011-01-11T12:00Z, 0
            G1,   2011-01-11T12:30Z, 100
            G1,   2011-01-11T13:00Z, 100.1
            G1,   2011-01-11T13:30Z, 320
        expect: |
          period,            DOP
          2011-01-11T12:00Z, 30
          2011-01-11T12:30Z, 30
          2011-01-11T13:00Z, 50
          2011-01-11T13:30Z, 80
      - title: A unit with no offer has no offer price
        source: Made-up figures; G2 has no pairs
        data:
          - |
            unit, trading_day, band, OfferPrice, OfferQuantity
            G1,   2011-01-11,  1,    30,         100
          - |
            unit, period,            DQ
            G2,   2011-01-11T12:00Z, 50
        refused: G2

  MarketOfferPrice:
    title: Market Offer Price
    basis: supporting
    text: The Market Offer Price is found in the same way from the Market Schedule Quantity.
    rule: |
      MOP[u,h] =
        if any(OfferQuantity[u,t,i] >= MSQ[u,h] for i) then
          first(OfferPrice[u,t,i] for i where OfferQuantity[u,t,i] >= MSQ[u,h])
        else
          last(OfferPrice[u,t,i] for i)
    examples:
      - title: A new offer takes over at 06:00
        source: Made-up figures; 150 MW is in the second pair of each Trading Day
        given: {MSQ: 150}
        data:
          - |
            unit, trading_day, band, OfferPrice, OfferQuantity
            G1,   2011-01-10,  1,    30,         100
            G1,   2011-01-10,  2,    50,         200
            G1,   2011-01-11,  1,    32,         100
            G1,   2011-01-11,  2,    54,         200
          - |
            unit, period,            TLAF
            G1,   2011-01-11T05:30Z, 1
            G1,   2011-01-11T06:00Z, 1
        expect: |
          period,            MOP
          2011-01-11T05:30Z, 50
          2011-01-11T06:00Z, 54
