# The folder's name is the Code's name in commands. Rename it, and its twin under rules/, as you like.
format: 1
title: A made-up Code to start from
timezone: UTC
indices:
  u: {name: Unit, column: unit}
  h: {name: Period, column: period, every: 30 minutes}
  d: {name: Day, column: day, every: day}
