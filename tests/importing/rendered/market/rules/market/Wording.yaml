title: Words, titles and a repeal
status: approved
effective: {from: 2024-01-02, by: d}
not_held: [7.7]
edits:
  - {amend: 1.1, replace_text: its output, with_text: all its output under 7.7, title: Energy Payment}
  - {amend: 1.2, title: "", text: "Notwithstanding paragraph 1.1, the fee is as follows:", basis: reported}
  - {amend: Ramping, title: 30 Minutes of Ramping, note: "Made up, to cost $5 or 5% of a_b."}
  - {repeal: 1.5}
  - {insert: Glossary, title: 30 Minutes of Ramping, text: 1.1 applies to it.}
  - {insert: Untitled, text: "A heading\n\nand its text."}
