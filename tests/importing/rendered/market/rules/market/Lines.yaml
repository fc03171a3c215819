title: Rows, steps and requirements
symbols:
  CLASS[u]: {name: Class}
edits:
  - {amend: 1.4, replace: "0.5", with: "0.75"}
  - {amend: 1.4, add: row Wind | true gives 0.1, above: row any | any gives 0}
  - {amend: Ramping, add: "pause rising for 6 minutes at KNEE[u,i] for i where i > 1"}
  - {amend: Ramping, replace: "GOAL[u,ε] < 0", with: "GOAL[u,ε] <= 0"}
  - {amend: 1.6, replace: "Q[u,h] >= 0", with: "Q[u,h] > -1", message: Wind consumes little, on_failure: note}
  - {amend: 1.3, replace: "sum(PAY[u,h] - CHARGE[u,h] for h in d)", with: 100 * FEE}
  - {insert: Aside, after: 1.3, title: After a Deleted Entry, text: It has no number.}
  - {insert: 1.7, rule: "require P[h] < 1000"}
  - {insert: 1.8, rule: "require Q[u,h'] < 900 for u, h, h' in containing(d, start(h))"}
  - {insert: 1.9, rule: "CLASS[u] = table Fuel[u] row Gas gives 1 row any gives 2"}
