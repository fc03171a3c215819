format: 1
title: A made-up market
timezone: Europe/Dublin
indices:
  u: {name: Unit, column: unit}
  h: {name: Period, column: period, every: 30 minutes}
  d: {name: Day, column: day, every: day}
  i: {name: Band in a Curve, column: band, kind: numbered}
  ε: {name: Order, kind: event}
  τ: {name: Time, kind: signal}
