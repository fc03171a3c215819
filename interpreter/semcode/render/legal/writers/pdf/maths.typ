// Sets the terms of model/maths.py. Insertions are underlined and deletions struck out, so both read in greyscale.

#let inks = (inserted: rgb("#0b4fb3"), deleted: rgb("#b3261e"))
#let relations = ("=", "≠", "<", ">", "≤", "≥", "∈", "∉")
#let operators = ("+", "−", "-", "×", "÷", "/")
#let openings = ("(", "[", "{", "⌊", "⌈")
#let closings = (")", "]", "}", "⌋", "⌉")

#let linked(target, body) = if target == none { body } else { link(label(target), body) }

#let is-sign(term, signs) = term.kind == "Sign" and term.text in signs

// The room before a term. It is set here, as Typst's own spacing does not reach into a marked run.
#let room(terms, place) = {
  if place == 0 { return 0em }
  let (before, after) = (terms.at(place - 1), terms.at(place))
  let is-unary = place > 1 and {
    let earlier = terms.at(place - 2)
    earlier.mark == before.mark and (earlier.kind == "Words" or is-sign(earlier, relations + operators + openings + (",",)))
  }
  if is-sign(before, openings) or is-sign(after, closings + (",",)) { 0em }
  else if is-sign(before, ("−", "-")) and is-unary { 0em }
  else if "Words" in (before.kind, after.kind) { 0.33em }
  else if is-sign(before, relations) or is-sign(after, relations) { 0.28em }
  else if is-sign(before, operators) or is-sign(after, operators) { 0.22em }
  else if is-sign(before, (",",)) or before.mark != after.mark { 0.17em }
  else { 0em }
}

#let plain(body) = math.class("normal", body)

#let letters(name) = {
  let stem = name.text.trim(regex("['′]+"), at: end)
  let primes = name.text.slice(stem.len()).clusters().len()
  let body = if name.italic { stem.clusters().map(letter => math.italic(symbol(letter))).join() } else { math.upright(stem) }
  if primes == 0 { body } else { math.attach(body, tr: math.primes(primes)) }
}

#let redlined(mark, body) = if mark == none { body } else {
  let ink = inks.at(mark)
  let struck = math.cancel(body, angle: 90deg, length: 100%, stroke: 0.5pt + ink)
  plain(text(fill: ink, if mark == "inserted" { math.underline(body) } else { struck }))
}

// One line through a stack would miss its rows, so each row is struck by itself.
#let is-struck-by-rows(term) = term.mark == "deleted" and term.kind in ("Fraction", "Cases")

// `inner` sets the runs that the term holds.
#let set-term(term, inner) = {
  if term.kind == "Name" { linked(term.link, letters(term)) }
  else if term.kind == "Subscripted" { math.attach(inner(term.base), br: inner(term.subscript, tight: true)) }
  else if term.kind == "Superscripted" { math.attach(inner(term.base), tr: inner(term.superscript, tight: true)) }
  else if term.kind == "Fraction" { math.frac(inner(term.numerator), inner(term.denominator)) }
  else if term.kind == "Fenced" {
    let fence(class, sign) = if sign != "" { math.class(class, symbol(sign)) }
    math.lr(fence("opening", term.opening) + inner(term.body) + fence("closing", term.closing))
  } else if term.kind == "LargeOperator" {
    let sign = if term.operator.clusters().len() == 1 { symbol(term.operator) } else { math.op(term.operator) }
    math.attach(math.limits(sign), b: inner(term.below))
    inner(term.body)
  } else if term.kind == "Cases" {
    let rows = term.rows.map(row => (row.value, row.condition).map(cell => math.display(inner(cell))))
    math.mat(..rows, delim: ("{", none), align: left, column-gap: 1em, row-gap: 0.5em)
  } else if term.kind == "Sign" and term.text.clusters().len() == 1 { symbol(term.text) }
  else { math.upright(term.text) }
}

// `within` is the mark already shown around these terms. A `tight` run is a subscript.
#let maths(terms, within: none, tight: false) = {
  let (run, shown) = ([], none)
  for (place, term) in terms.enumerate() {
    let whole = if not is-struck-by-rows(term) { term.mark }
    let body = plain(set-term(term, maths.with(within: whole, tight: tight)))
    let gap = h(room(terms, place) * if tight { 0.3 } else { 1 })
    let mark = if whole != within { whole }
    if mark != shown {
      if place > 0 { redlined(shown, run) + gap }
      (run, shown) = ([], mark)
    } else { run += gap }
    run += if whole == term.mark { body } else { text(fill: inks.deleted, body) }
  }
  redlined(shown, run)
}

// Shrinks what is too wide to fit, as the last resort that keeps it on the page.
#let fitted(body) = layout(space => {
  let width = measure(body).width
  if width <= space.width { body } else { scale(space.width / width * 100%, reflow: true, box(width: width, body)) }
})

// Each term is an equation of its own, so that a line of prose can break between any two.
#let inline-maths(terms) = for (place, term) in terms.enumerate() {
  let gap = room(terms, place)
  if gap > 0em { h(gap) } else if place > 0 { sym.wj }
  box(math.equation(maths((term,))))
}

// Only a very long formula is split between pages.
#let formula(lines) = block(above: 1em, below: 1em, breakable: lines.len() > 18, for line in lines {
  let body = box(math.equation(math.display(maths(line.terms))))
  block(spacing: 0.6em, inset: (left: 1.5em * line.indent), {
    set text(top-edge: "bounds", bottom-edge: "bounds")
    fitted(body)
  })
})
