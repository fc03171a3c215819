format: 1
title: SEM Trading and Settlement Code, Part A
timezone: Europe/Dublin
indices:
  u: {name: Generator Unit, column: unit}
  h: {name: Trading Period, column: period, every: 30 minutes}
  t: {name: Trading Day, column: trading_day, every: day, from: "06:00"}
  d: {name: Settlement Day, column: day, every: day, from: "00:00"}
  b: {name: Billing Period, column: billing_period, every: week, from: "Sunday 00:00"}
  i: {name: Price Quantity Pair, column: band, kind: numbered}
  w: {name: Warmth State, column: warmth, values: [Hot, Warm, Cold]}
  s: {name: Segment of a Curve, column: segment, kind: numbered}
  ε: {name: Dispatch Instruction, kind: event}
  e: {name: Instruction at an Instant, column: entry, kind: entry}
  τ: {name: Time, kind: signal}
  j: {name: Position in the Optimisation Time Horizon, column: position, count: 60}
  x: {name: Time Off in Dispatch, column: dispatch_stop, spells: {of: h, per: u, while: DispatchedOff}}
  y: {name: Time Off in the Market Schedule, column: schedule_stop, spells: {of: h, per: u, while: ScheduledOff}}
