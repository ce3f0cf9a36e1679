// A quotation or a request for one. Its annexes are typeset apart.
#import "blocks.typ": *
#let data = json(bytes(sys.inputs.data))
#show: document-page.with(data.footer, data.paper, words(data.footer))

// As large as fits, whatever its shape. A wide one is kept lower, so that all look about as heavy.
#let logo() = context {
  let picture = image.with(bytes(data.logo), alt: data.seller.name)
  let shape = measure(picture(height: 10mm)).width / 10mm
  let height = calc.min(22mm, 22mm / calc.sqrt(shape), 65mm / shape)
  picture(width: height * shape, height: height)
}

#let letterhead = {
  let name = words(data.seller.name)
  let details = small(words((data.seller.address, data.seller.contact).join("\n").trim()))
  grid(columns: (1fr, 80mm), column-gutter: 10mm, ..if data.logo.len() > 0 {
    (logo(), { block(below: 0.7em, heavy(size: 10pt, weight: "medium", name)); details })
  } else {
    (heavy(size: 14pt, weight: "medium", name), details)
  })
}

#let opening = {
  letterhead
  v(6mm)
  grid(
    columns: (1fr, 80mm), column-gutter: 10mm,
    {
      if data.addressed != "" { block(below: 0.9em, small(data.addressed)) }
      block(below: 0.8em, heavy(size: 11pt, weight: "medium", words(data.address.first())))
      par(leading: 0.7em, words(data.address.slice(1).join("\n", default: "")))
      for (label, total) in data.total_first {
        block(above: 7mm, below: 3.5mm, data.opening)
        block(width: 100%, stroke: (bottom: 0.8pt + ink), inset: (bottom: 5pt), {
          text(size: 10pt, label)
          h(1fr)
          box(heavy(size: 15pt, weight: "medium", total))
        })
      }
    },
    {
      block(below: 0.9em, heavy(size: 17pt, weight: "medium", data.title))
      if data.replaces != "" { block(below: 0.7em, data.replaces) }
      ruled(
        columns: (auto, 1fr), inset: (column, _) => (right: if column == 0 { 4mm } else { 0pt }, y: 3.2pt),
        ..data.facts.map(((label, value)) => (text(fill: muted, label), words(value))).flatten(),
      )
    },
  )
  if data.opening != "" and data.total_first == () { block(above: 6mm, data.opening) }
}

#let item(line) = {
  set par(spacing: 0.6em)
  par(heavy(weight: "medium", (line.code, line.name).filter(it => it != "").map(words).join([ #h(1.5mm)])))
  if line.kind != "" { par(words(line.kind)) }
  if line.description != "" { par(small(words(line.description))) }
  for note in line.notes { par(text(size: 8pt, note)) }
  if line.failures != "" { par(text(size: 8pt, fill: red, words(line.failures))) }
}

#let totals = if data.totals.len() > 0 {
  let last = data.totals.len() - 1
  show table.cell.where(y: last): set text(weight: "bold", size: 10pt)
  show table.cell.where(y: last): thickened
  align(right, table(
    columns: 2, align: (left, right), inset: (column, _) => (left: if column == 0 { 0pt } else { 8mm }, right: 0pt, y: 4pt),
    stroke: (_, row) => if row == last { (top: 0.8pt + ink) }, ..data.totals.flatten(),
  ))
}

#let terms(size) = {
  grid(columns: (auto, 1fr), column-gutter: 6mm, row-gutter: 0.8em, ..data.conditions.map(((label, value)) => (
    text(fill: muted, label), words(value),
  )).flatten())
  if data.remarks != "" { block(above: 1.4em, words(data.remarks)) }
  set text(size: size)
  if data.standard_terms != "" { block(above: 1.5em, words(data.standard_terms)) }
  set text(fill: muted)
  if data.statement != "" { block(above: 1.2em, data.statement) }
  if data.seller.legal != "" { block(above: 1.2em, width: 100%, stroke: (top: rule), inset: (top: 6pt), words(data.seller.legal)) }
}

// The lines from `start` on. The first column has no width: its last cell ties the last line to `closing`.
#let lines(closing, start: 0) = {
  let count = 3 + data.figures.len()
  let cell = table.cell.with(breakable: false, stroke: (bottom: rule))
  table(
    columns: (0pt, auto, 1fr, ..data.figures.map(_ => auto)),
    align: (column, _) => if column < 3 { left } else { right }, stroke: none,
    inset: (column, _) => (left: if column < 2 { 0pt } else if column == 2 { 3mm } else { 5.5mm }, right: 0pt, y: 6pt),
    table.header([], ..(data.head + data.figures.map(array.first)).map(name => (
      table.cell(stroke: (bottom: 0.8pt + ink), text(fill: muted, name))
    ))),
    ..data.lines.enumerate().slice(start).map(((index, line)) => (
      table.cell(rowspan: if index == data.lines.len() - 1 { 2 } else { 1 }, breakable: false, []),
      ..(str(index + 1), item(line), ..data.figures.map(((_, texts)) => texts.at(index))).map(cell),
    )).flatten(),
    table.cell(x: 1, colspan: count - 1, inset: (x: 0pt, top: 4pt, bottom: 0pt), closing),
  )
}

// The last line, the totals and the terms stay together, so that no page has only totals or only small print.
// Terms that are too long for that follow in the size of the text.
#context {
  let width = page.width - 2 * margins.x
  let height(body) = measure(body, width: width).height
  let head = block(below: 6mm, opening)
  let room = page.height - margins.top - margins.bottom - if data.lines.len() > 1 { 5mm } else { height(head) + 6mm }
  let whole = { totals; terms(7.5pt) }
  head
  if height(lines(whole, start: calc.max(0, data.lines.len() - 1))) <= room {
    lines(whole)
  } else {
    lines(totals)
    together(terms(9pt))
  }
}
