// The page, and the blocks of app/formats/document.py. Strings are only ever placed as text.

#import "diagram.typ": diagram

// The language and the words that every document shares, from `typeset`.
#let fixed = json(bytes(sys.inputs.fixed))

#let ink = rgb("#1b2430")
#let muted = rgb("#566173")
#let rule = 0.4pt + rgb("#cfd6df")
#let red = rgb("#b42318")
#let green = rgb("#17713c")

#let families = ("Roboto", "Noto Sans CJK JP", "Noto Sans Thai", "DejaVu Sans Mono")
#let margins = (x: 17mm, top: 16mm, bottom: 20mm)

// The font for Japanese and Chinese has one weight, so its letters are thickened by an outline.
#let thickened(body) = {
  show regex("[\p{Han}\p{Hiragana}\p{Katakana}ー、。，：；（）]+"): it => context text(stroke: 0.025em + text.fill, it)
  body
}
#let heavy(..arguments) = thickened(text(..arguments))

#let document-page(title, paper, footer, place: none, body) = {
  set document(title: title)
  set text(
    font: families,
    size: 9pt, fill: ink, lang: fixed.lang, region: if fixed.lang == "zh" { "CN" },
    number-width: "tabular", ligatures: false, hyphenate: false,
  )
  set page(paper: paper, margin: margins, footer: context {
    set text(size: 7.5pt, fill: muted)
    grid(columns: (1fr, auto), column-gutter: 8mm, footer, if place == none { counter(page).display("1 / 1", both: true) } else { place })
  })
  set par(leading: 0.55em, spacing: 0.9em)
  show heading.where(level: 1): set text(size: 13pt, weight: "medium")
  show heading: thickened
  show heading.where(level: 1): set block(above: 1.5em, below: 0.8em)
  body
}

// The number of a page in a document that is joined from parts, where this part comes after `before` pages.
#let running-number(before) = context str(before + here().page())

// Scripts that are written without spaces break by their own rules.
#let long-word = regex("[^\s\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\u{3000}-\u{30ff}\u{ff00}-\u{ffef}]{14,}")

// An empty box lets a word break, and adds no character to what a reader copies. The box around the word keeps it
// whole wherever a line can hold it. One that no line can hold has none, so that it may also break across pages.
#let breakable-word(word) = {
  let pieces = word.clusters().chunks(4).map(piece => [#piece.join()])
  if pieces.len() > 40 { pieces.join(box()) } else { box(baseline: bottom, pieces.join(box())) }
}

// The user's text, of which a very long word stays inside its cell.
#let words(string) = {
  let at = 0
  for found in string.matches(long-word) {
    string.slice(at, found.start)
    breakable-word(found.text)
    at = found.end
  }
  string.slice(at)
}

// On one page, if a page can hold it.
#let together(body) = context {
  let height = measure(block(body), width: page.width - 2 * margins.x).height
  block(above: 1.2em, width: 100%, breakable: height > page.height - margins.top - margins.bottom, body)
}

#let small(body) = text(size: 8pt, fill: muted, body)
#let label(title) = if title != "" { block(sticky: true, above: 1.2em, below: 0.6em, heavy(weight: "medium", title)) }

#let formula(string) = {
  let at = 0
  for found in string.matches(regex("_([A-Za-z0-9]+)|\^\(([^)]*)\)")) {
    string.slice(at, found.start)
    let (below, above) = found.captures
    if below != none { sub(typographic: false, size: 0.75em, below) } else { super(typographic: false, above) }
    at = found.end
  }
  string.slice(at)
}

#let verdict(passes) = if passes { text(fill: green, fixed.passes) } else { heavy(fill: red, weight: "bold", fixed.fails) }
#let ruled = table.with(stroke: (_, _) => (bottom: rule), inset: (x: 3pt, y: 3.2pt))

#let facts(it) = {
  label(it.title)
  ruled(columns: (40mm, auto, 1fr), ..it.rows.map(((name, value, remark)) => (
    text(fill: muted, name), words(value), pad(left: 2mm, small(remark)),
  )).flatten())
}

// Annexes that release 1.0.0 froze into quotes have no `failing_rows`. They are in English, and say it in their last cell.
#let row-fails(it, index) = if "failing_rows" in it { index in it.failing_rows } else { it.rows.at(index).last() == "FAILS" }

#let formula-rows(it) = it.rows.enumerate().map(((index, row)) => {
  let cells = row.map(formula)
  if row-fails(it, index) { cells.at(-1) = heavy(fill: red, weight: "bold", row.last()) }
  cells
})

#let figures-table(it) = {
  label(it.title)
  set text(size: if it.head.len() > 8 or it.formulas { 7.5pt } else { 8.5pt })
  ruled(
    columns: if it.formulas { (auto, 1fr, 1.45fr, auto, auto, auto) } else {
      (auto,) * it.text_columns + (1fr,) * (it.head.len() - it.text_columns)
    },
    align: (column, _) => if column < it.text_columns { left } else { right },
    table.header(..it.head.map(name => text(fill: muted, formula(name)))),
    ..if it.formulas { formula-rows(it).flatten() } else { it.rows.flatten().map(words) },
  )
}

#let results(it) = ruled(
  columns: (1fr, auto, auto, auto, auto), align: (left, right, right, right, right),
  table.header(..fixed.results.map(name => text(fill: muted, name))),
  ..it.rows.map(row => (row.title, row.value, row.limit, row.utilisation, verdict(row.passes))).flatten(),
)

#let working(it) = block(breakable: false, above: 1em, width: 100%, stroke: (top: rule), inset: (top: 5pt), {
  grid(columns: (1fr, auto), heavy(weight: "medium", it.title), if it.result != none {
    [#it.result.value #it.result.limit #h(2mm) #small(fixed.used.replace("{share}", it.result.utilisation)) #h(2mm) #verdict(it.result.passes)]
  })
  set block(above: 0.7em)
  set text(size: 8.5pt)
  grid(columns: (2fr, 3fr), column-gutter: 4mm, row-gutter: 0.7em, ..it.steps.flatten().map(formula))
  if it.source != "" { block(text(size: 7.5pt, fill: muted, it.source + if fixed.lang in ("ja", "zh") { "。" } else { "." })) }
})

#let described(svg) = svg.match(regex("aria-label=\"([^\"]*)\"")).captures.first()

#let picture((svg, caption)) = block(breakable: false, {
  diagram(svg, alt: described(svg))
  if caption != "" { block(above: 0.5em, small(words(caption))) }
})

#let figures(it) = grid(columns: (1fr,) * calc.max(2, it.items.len()), column-gutter: 3mm, ..it.items.map(picture))

#let notes(it) = if it.items.len() > 0 {
  label(it.title)
  let items = list(spacing: 0.7em, ..it.items.map(words))
  if it.warning { block(width: 100%, fill: rgb("#fff6e5"), inset: 7pt, radius: 2pt, items) } else { items }
}

// Each drawing of the sections, on a landscape page of its own.
#let drawing-pages(sections) = for it in sections.map(section => section.blocks).join().filter(it => it.kind == "drawing") {
  page(flipped: true, margin: (x: 12mm, top: 10mm, bottom: 16mm), diagram(it.svg, height: 100%, alt: described(it.svg)))
}

#let render(it) = (
  facts: facts, table: figures-table, results: results, working: working, figures: figures, notes: notes,
  text: it => par(formula(it.text)), drawing: it => small(fixed.drawing),
).at(it.kind)(it)
