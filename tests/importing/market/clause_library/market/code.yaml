format: 1
title: A made-up market
timezone: Europe/Dublin
indices:
  u: {name: Unit, column: unit}
  p: {name: Participant, column: participant}
  h: {name: Period, column: period, every: 30 minutes}
  γ: {name: Short Period, column: short_period, every: 5 minutes}
  d: {name: Day, column: day, every: day, from: "00:00"}
  i: {name: Band, column: band, kind: numbered}
