title: "Illustration: a unit Under Test notifies zero"
status: draft
basis: supporting
justification: >
  A unit that notifies its test profile has nothing accepted, and is paid the imbalance price whatever its costs.
  If it notifies zero and is dispatched to that profile, the whole of it is accepted at the unit's offers.
note: >
  An illustration, and not a Modification. It stands for the change in conduct that the report on Mod_02_22
  describes. With Mod_02_22 it is the proposal; alone, it is the TSO's alternative. The data gives the test profile
  as an acceptance, with the unit's offers. Accepted quantities that the data gives are not changed, nor are
  ex-ante trades.

symbols:
  ZeroNotificationChosen[u,γ]: {name: Whether the TSO Chooses a Zero Notification, type: boolean, default: true}
  NotifiesZero[u,γ]: {name: Whether a Unit Under Test Notifies Zero, type: boolean}

edits:
  - insert: NotifiesZero
    title: Periods with a zero notification
    text: A unit notifies zero in each period Under Test for which the TSO so chooses.
    note: Unless the data says otherwise, the TSO chooses them all.
    rule: NotifiesZero[u,γ] = UnderTest[u,γ] and ZeroNotificationChosen[u,γ]
    examples:
      - title: The choice counts only Under Test
        source: Made-up figures
        given: {HasAcceptance: true}
        data: |
          unit, period,            UnderTest, ZeroNotificationChosen
          G1,   2022-02-08T09:00Z, true,
          G1,   2022-02-08T09:30Z, true,      false
          G1,   2022-02-08T10:00Z, false,     true
        expect: |
          period,            NotifiesZero
          2022-02-08T09:00Z, true
          2022-02-08T09:30Z, false
          2022-02-08T10:00Z, false

  - insert: ZeroNotification
    title: The notification of a unit Under Test
    text: In those periods its Final Physical Notification is zero, whatever it submitted.
    rule: qFPN[u,τ] = 0 when NotifiesZero[u,γ]

  - insert: TestProfileIsAccepted
    title: The test profile is an acceptance
    note: With no acceptance a unit follows its notification, so its test would be taken not to have run.
    rule: require HasAcceptance[u,γ] for u, γ where NotifiesZero[u,γ]
    message: A unit notifies zero and has no acceptance. Give its test profile as qD for an acceptance, even if zero.
    examples:
      - title: A test that is only notified is refused
        source: Made-up figures
        given: {qFPN: 100}
        data: |
          unit, period,            UnderTest
          G1,   2022-02-08T09:00Z, true
        expect: {InMarketOperation: false}
        refused: has no acceptance

examples:
  - title: The whole profile earns the premium, in the periods that the TSO chooses
    source: Made-up figures; (80 - 60) x 100 x 0.5, and nothing
    given: {qFPN: 100, FCLAF: 1, PIMB: 60, UnderTest: true}
    data:
      - |
        unit, band, OfferPrice, OfferQuantity
        G1,   1,    80,         100
      - |
        unit, acceptance, time,              qD
        G1,   1,          2022-02-08T09:00Z, 100
        G1,   1,          2022-02-08T10:00Z, 100
      - |
        unit, period,            ZeroNotificationChosen
        G1,   2022-02-08T09:00Z, true
        G1,   2022-02-08T09:30Z, false
    expect: |
      period,            CPREMIUM
      2022-02-08T09:00Z, 1000
      2022-02-08T09:30Z, 0
