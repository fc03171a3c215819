// Sets the blocks of model/document.py on A4. It follows maths.typ.

#let paper = json(bytes(sys.inputs.document))
#let quiet = luma(85)
#let rule = 0.4pt + luma(150)
#let hang = 1.7cm

#let tracked(mark, body) = if mark == none { body } else {
  text(fill: inks.at(mark), if mark == "inserted" { underline(body, offset: 1.8pt, evade: false) } else { strike(body) })
}

// A very long word, such as a hash, may break every few letters, and still be copied whole.
#let words(string) = {
  let done = 0
  for long in string.matches(regex("\S{41,}")) {
    [#string.slice(done, long.start)#long.text.clusters().chunks(4).map(few => box(few.join())).join()]
    done = long.end
  }
  [#string.slice(done)]
}

#let prose(inlines) = for inline in inlines {
  if inline.kind == "InlineMaths" { inline-maths(inline.terms) } else {
    let body = words(inline.text)
    if inline.italic { body = emph(body) }
    if inline.bold { body = strong(body) }
    linked(inline.link, tracked(inline.mark, body))
  }
}

#let items(list) = for (letter, item) in list.letters.zip(list.items) {
  block(spacing: 0.7em, grid(columns: (0.9cm, 1fr), tracked(item.mark, "(" + letter + ")"), prose(item.text)))
}

#let tabled(part) = {
  let cells(row) = row.cells.map(cell => table.cell(align: if cell.numeric { right } else { left }, prose(cell.text)))
  set text(size: 9pt, hyphenate: auto)
  show table.cell.where(y: 0): set text(weight: "bold")
  block(spacing: 1.2em, table(
    columns: part.shares.map(share => share * 1fr),
    stroke: rule,
    inset: (x: 4pt, y: 5pt),
    fill: (_, row) => if row == 0 { luma(238) },
    table.header(..cells(part.rows.first())),
    ..part.rows.slice(1).map(cells).flatten(),
  ))
}

#let clause-heading(clause) = {
  let number = tracked(clause.mark, clause.number)
  let lead = box(width: if clause.number.len() < 9 { hang - 0.25em } else { auto }, number)
  [#heading(level: 4, lead + " " + prose(clause.title))#if clause.anchor != none { label(clause.anchor) }]
}

#let blocks(parts) = for (place, part) in parts.enumerate() {
  let leads = place + 1 < parts.len() and parts.at(place + 1).kind in ("Formula", "LetteredList", "Table")
  if part.kind == "Heading" { heading(level: part.level, prose(part.text)) }
  else if part.kind == "Paragraph" { block(sticky: leads, par(prose(part.text))) }
  else if part.kind == "Formula" { formula(part.lines) }
  else if part.kind == "LetteredList" { items(part) }
  else if part.kind == "Table" { tabled(part) }
  else if part.kind == "Note" {
    block(above: 0.9em, text(size: 9pt, fill: quiet, par(emph(tracked(part.mark, part.label + ": ")) + prose(part.text))))
  } else if part.kind == "Clause" {
    clause-heading(part)
    pad(left: hang, blocks(part.blocks))
  } else { panic("no way to set " + part.kind) }
}

#let running-head = context if here().page() > 1 {
  let page-of(heading) = heading.location().page()
  let begun = query(heading.where(level: 1, outlined: true)).filter(heading => page-of(heading) <= here().page())
  let current = begun.filter(heading => page-of(heading) == here().page()) + begun.rev()
  set text(size: 8.5pt, fill: quiet)
  grid(columns: (2fr, 1fr), gutter: 1em, align: (left + bottom, right + bottom), words(paper.title), if current != () { current.first().body })
  v(-0.5em)
  line(length: 100%, stroke: rule)
}

#let footer = context align(center, text(size: 8.5pt, fill: quiet)[Page #counter(page).display("1 of 1", both: true)])

#set document(title: paper.title, date: none)
#set page(paper: "a4", margin: (x: 2.2cm, top: 2.7cm, bottom: 2.4cm), header: running-head, footer: footer)
#set text(font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono"), size: 11pt, lang: "en", region: "ie")
#set par(spacing: 0.85em, leading: 0.6em)
#show math.equation: set text(size: 10em / 11, weight: 400)
#show heading: set block(above: 1.6em, below: 0.85em)
#show heading.where(level: 1): set text(size: 15pt)
#show heading.where(level: 2): set text(size: 13pt)
#show heading.where(level: 3): set text(size: 11.5pt)
#show heading.where(level: 4): set par(hanging-indent: hang)
#show outline.entry: set text(size: 10pt)
#show outline.entry.where(level: 1): set text(weight: "bold")
#show outline.entry.where(level: 1): set block(above: 1.1em)

#v(if paper.contents { 6cm } else { 0cm })
#text(size: if paper.contents { 24pt } else { 19pt }, weight: "bold", par(spacing: 0.7em, words(paper.title)))
#par(text(size: 13pt, words(paper.subtitle)))
#line(length: 100%, stroke: 0.8pt)
#text(size: 10pt, fill: quiet, par(words(paper.notice)))

#if paper.contents {
  pagebreak()
  outline(indent: level => calc.min(level, 1) * 1em)
  pagebreak()
}

#blocks(paper.blocks)
