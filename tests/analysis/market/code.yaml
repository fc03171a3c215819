format: 1
title: A made-up Code for tests
timezone: Europe/Dublin
indices:
  u: {name: Unit, column: unit}
  h: {name: Period, column: period, every: 30 minutes}
  d: {name: Day, column: day, every: day, from: "00:00"}
  i: {name: Band, column: band, kind: numbered}
  ε: {name: Order, kind: event}
  τ: {name: Time, kind: signal}
  k: {name: Run, column: run, spells: {of: h, per: u, while: Running}}
