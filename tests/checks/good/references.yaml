clauses:
  1.1:
    text: >
      The charge in 1.2 and in section F.2 is 1.5 times the price, or under 1.25 MW is 0.5. See Table K.35,
      paragraph 1.2(b), and section 9 of the Electricity Act.
    note: A note is no part of the legal text, and may speak of K.25.
  1.2:
    text: It is paid each week.
  F.2.1:
    text: It is published.

#: Timetable
title: Give the timetable
not_held: G.2
edits:
  - amend: 1.2
    replace_text: each week
    with_text: as G.2.4 says
