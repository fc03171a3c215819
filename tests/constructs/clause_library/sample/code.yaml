format: 1
title: A made-up Code with a file for each construct
timezone: Europe/Dublin
indices:
  p: {name: Participant, column: participant}
  u: {name: Unit, column: unit}
  h: {name: Period, column: period, every: 30 minutes}
  d: {name: Day, column: day, every: day}
  b: {name: Week, column: week, every: week}
  y: {name: Year, column: year, every: year, from: "1 October 00:00"}
  i: {name: Band, column: band, kind: numbered}
  ε: {name: Order, kind: event}
  τ: {name: Time, kind: signal}
  k: {name: Run, column: run, spells: {of: h, per: u, while: Running}}
