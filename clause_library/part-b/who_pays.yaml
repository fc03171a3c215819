title: What the market pays above the imbalance price
symbols:
  PaidAboveImbalancePrice[u,b]: {name: Amount Paid above the Imbalance Settlement Price, unit: EUR}

clauses:
  PaidAboveImbalancePrice:
    title: Amount paid above the Imbalance Settlement Price
    basis: supporting
    text: >
      The market pays a unit, above the Imbalance Settlement Price, its total for the Billing Period other than
      its Imbalance Component and its Uninstructed Imbalance, Information Imbalance and Testing Charges.
    note: >
      This is premiums, discounts, price-only and curtailment amounts and fixed costs, with any charge that a
      Modification adds to the total. Its change, over all units, is our measure of the effect on Imperfections,
      which the report on Mod_02_22 could not calculate. It is not the Imperfections Charge. It leaves out other
      units' redispatch, any change in the imbalance price or in when units test and what they offer, the ex-ante
      and capacity markets, and how the cost is shared among suppliers.
    rule: |
      PaidAboveImbalancePrice[u,b] = TOTAL[u,b] - sum(CIMB[u,d] + CUNIMB[u,d] + CII[u,d] + CTEST[u,d] for d in b)
    examples:
      - title: The premium and fixed costs count, and the energy and charges do not
        source: Made-up figures; (80 - 50) x 30 + 700
        given: {UnderTest: true, PTESTTARIFF: 8, QEX: 0, QMLF: 30, CUNIMB: -45, CII: -5, CFC: 700}
        data: |
          unit, period,            acceptance, band, PBO, QAOLF, PIMB
          G1,   2022-02-08T09:00Z, 1,          1,    80,  30,    50
        expect: {PaidAboveImbalancePrice: 1600}
