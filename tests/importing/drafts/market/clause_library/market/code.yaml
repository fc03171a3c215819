format: 1
title: A made-up market with units
timezone: Europe/Dublin
indices:
  u: {name: Unit, column: unit}
  h: {name: Period, column: period, every: 30 minutes}
  d: {name: Day, column: day, every: day, from: "00:00"}
  b: {name: Week, column: week, every: week, from: "Sunday 00:00"}
