# Give each topic a file like this one. The figures in data/ are made up.
title: Payments
symbols:
  Price[h]: {name: Market Price, unit: EUR/MWh}
  Quantity[u,h]: {name: Metered Quantity, unit: MWh}
  Cap: {name: Price Cap, unit: EUR/MWh, value: 100}
  Payment[u,h]: {name: Energy Payment, unit: EUR}
  DailyPayment[u,d]: {name: Daily Energy Payment, unit: EUR}

clauses:
  1.1:
    title: Energy Payment
    text: A unit is paid for its Metered Quantity at the Market Price, up to the Price Cap.
    rule: Payment[u,h] = Quantity[u,h] * min(Price[h], Cap)
    examples:
      - title: A price below the cap is paid in full
        source: Made-up figures; 10 x 80
        given: {Quantity: 10, Price: 80}
        expect: {Payment: 800}

  1.2:
    title: Daily Energy Payment
    text: A unit's payments are totalled for each day.
    rule: DailyPayment[u,d] = sum(Payment[u,h] for h in d)
