title: Generator Units Under Test
symbols:
  UnderTest[u,γ]: {name: Under Test, type: boolean, default: false}
  PTESTTARIFF[u,γ]: {name: Testing Tariff Price, unit: EUR/MWh, at_least: 0}
  CTEST[u,γ]: {name: Testing Charge, unit: EUR}

clauses:
  D.7.3.1:
    title: Grant of Under Test Status
    basis: reported
    text: A unit may be Under Test for a limited time, if its System Operator allows it under the Grid Code.

  D.7.3.2:
    title: Units that Cannot Be Under Test
    basis: reported
    text: >
      The status is closed to Interconnector Residual Capacity Units, and to any unit that is not Dispatchable
      and either has Priority Dispatch or, unless it is an Interconnector Error Unit, is not Controllable.
      A request for such a unit counts as returned, even without a reply.
    note: The data is taken to hold only grants that this paragraph allows.

  D.7.3.3:
    title: Request to Test
    basis: reported
    text: >
      A Participant first proposes when the test will start and end, in a Generator Unit Under Test Request
      that follows Appendix F and Agreed Procedure 4.

  D.7.3.4:
    title: Under Test Flag
    basis: reported
    text: >
      The Participant then applies for the status by putting an Under Test Flag in its Physical Notification
      Data, marking the quantities that belong to the test. The System Operator may reject the application under
      Agreed Procedure 4.

  D.7.3.5:
    title: Pattern of Operation Under Test
    basis: reported
    text: The unit's Physical Notification Quantities must follow the pattern agreed under D.7.3.3.

  D.7.3.6:
    title: Periods Under Test
    basis: reported
    text: >
      For Testing Tariffs, the Market Operator treats a unit as Under Test from the first Imbalance Settlement
      Period that its flag touches to the last.
    note: The status so recorded is the input UnderTest.

  F.13:
    title: Testing Charge
    basis: supporting
    text: A unit Under Test pays the Testing Tariff on the loss-adjusted energy that it exports.
    rule: CTEST[u,γ] = if UnderTest[u,γ] then -max(QMLF[u,γ], 0) * PTESTTARIFF[u,γ] else 0
    examples:
      - title: A unit Under Test pays the tariff
        source: Made-up figures; -49 x 8
        given: {UnderTest: true, QMLF: 49, PTESTTARIFF: 8}
        expect: {CTEST: -392}
      - title: Imports are not charged
        source: Made-up figures; the unit draws 2 MWh
        given: {UnderTest: true, QMLF: -2, PTESTTARIFF: 8}
        expect: {CTEST: 0}
      - title: Any other unit pays nothing, and needs no tariff
        source: Made-up figures; the unit is not Under Test
        given: {QMLF: 49}
        expect: {CTEST: 0}
