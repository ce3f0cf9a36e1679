// A quotation or a request for one. Its annexes are typeset apart.
#import "blocks.typ": *
#let data = json(bytes(sys.inputs.data))
#show: document-page.with(data.footer, data.paper, words(data.footer))

#grid(
  columns: (1fr, auto), column-gutter: 10mm,
  text(size: 14pt, weight: "medium", words(data.seller.name)),
  box(width: 65mm, align(right, small(words((data.seller.address, data.seller.contact).join("\n").trim())))),
)
#v(8mm)
#grid(
  columns: (1fr, 75mm), column-gutter: 10mm,
  {
    block(below: 0.8em, small(data.addressed))
    block(below: 0.8em, text(size: 11pt, weight: "medium", words(data.customer)))
    par(leading: 0.7em, words(data.address))
  },
  {
    block(below: 1em, text(size: 17pt, weight: "medium", data.title))
    ruled(columns: (26mm, 1fr), ..data.facts.map(((label, value)) => (text(fill: muted, label), words(value))).flatten())
  },
)
#v(6mm)

#let item(line) = {
  set par(spacing: 0.6em)
  par(text(weight: "medium", if line.code == "" { words(line.name) } else [#line.code #h(2mm) #words(line.name)]))
  if line.description != "" {
    par(small(words(line.description)))
  }
  if line.failures != "" { par(text(size: 8pt, fill: red, line.failures)) }
}
#let priced(..cells) = if data.request { () } else { cells.pos() }
#let rows = data.lines.enumerate().map(((index, line)) => (
  str(index + 1), item(line), line.quantity, ..priced(line.unit_price, line.total),
).map(cell => table.cell(breakable: false, cell)))
#let money-width(texts) = calc.max(19mm, 5mm + 1.85mm * calc.max(0, ..texts.map(text => text.clusters().len())))
#let lines = table.with(
  columns: (11mm, 1fr, 17mm, ..priced(..("unit_price", "total").map(key => money-width(data.lines.map(line => line.at(key)))))),
  align: (right, left, right, right, right), stroke: (_, _) => (bottom: rule), inset: (x: 5pt, y: 6pt),
)
#let head = (..data.head, ..priced(..data.price_head))
#let kept-back = calc.min(1, rows.len())
#block(below: 0pt, lines(
  table.header(..head.map(name => table.cell(stroke: (bottom: 0.8pt + ink), text(fill: muted, name)))),
  ..rows.slice(0, rows.len() - kept-back).flatten(),
))

// The last line stays with the totals, so that they never stand alone on a page.
#block(above: 0pt, breakable: false, {
  lines(..rows.slice(rows.len() - kept-back).flatten())
  if data.totals.len() > 0 {
    let last = data.totals.len() - 1
    show table.cell.where(y: last): set text(weight: "bold", size: 10pt)
    align(right, table(
      columns: 2, align: (left, right), inset: (x: 5pt, y: 4pt),
      stroke: (_, row) => if row == last { (top: 0.8pt + ink) }, ..data.totals.flatten(),
    ))
  }
  grid(columns: (24mm, 1fr), row-gutter: 0.8em, ..data.conditions.map(((label, value)) => (
    text(fill: muted, label), words(value),
  )).flatten())
})
#if data.remarks != "" { block(above: 1.4em, words(data.remarks)) }
#if data.has_annexes { block(above: 1.4em, breakable: false, small(data.statement)) }
#if data.seller.legal != "" { block(above: 1.4em, breakable: false, small(words(data.seller.legal))) }
