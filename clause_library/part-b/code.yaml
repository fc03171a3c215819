format: 1
title: SEM Trading and Settlement Code, Part B
timezone: Europe/Dublin
not_held: [G.2.4]
indices:
  u: {name: Generator Unit, column: unit}
  γ: {name: Imbalance Settlement Period, column: period, every: 30 minutes}
  φ: {name: Imbalance Pricing Period, column: pricing_period, every: 5 minutes, complete: true}
  t: {name: Trading Day, column: trading_day, every: day, from: "23:00", named_by: end}
  d: {name: Settlement Day, column: day, every: day, from: "00:00"}
  b: {name: Billing Period, column: billing_period, every: week, from: "Sunday 00:00"}
  o: {name: Bid Offer Acceptance, column: acceptance, kind: numbered}
  i: {name: Band, column: band, kind: numbered}
  a: {name: Action in a Ranked Set, column: action, kind: numbered}
  Ω: {name: Capacity Market Unit, column: cmu}
  ε: {name: Submission of Offer Data, kind: event}
  τ: {name: Time, kind: signal}
  k: {name: Contiguous Operating Period, column: cop, spells: {of: γ, per: u, while: InCOP, starts: COPStart}}
