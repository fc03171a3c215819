title: One that builds on another
requires: Lines
edits:
  - {amend: 1.7, replace: "1000", with: "2000"}
  - {amend: 1.4, remove: row Wind | true gives 0.1}
  - {repeal: 1.2}
symbols:
  CHARGE[u,h]: {}
