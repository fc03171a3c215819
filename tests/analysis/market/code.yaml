format: 1
title: A made-up Code for tests
timezone: Europe/Dublin
indices:
  u: {name: Unit, column: unit}
  h: {name: Period, column: period, every: 30 minutes}
  d: {name: Day, column: day, every: day, from: "00:00"}
  i: {name: Band, column: band, kind: numbered}
