// A quotation or a request for one, with an annex for each axis.
#import "blocks.typ": *
#let data = json(bytes(sys.inputs.data))
#let name = (data.title + " " + data.number).trim()
#show: document-page.with(name, data.paper, words((data.seller.name, name).filter(part => part != "").join(" · ")))

#grid(
  columns: (1fr, auto), column-gutter: 10mm,
  text(size: 14pt, weight: "medium", words(data.seller.name)),
  box(width: 65mm, align(right, small(words((data.seller.address, data.seller.contact).join("\n").trim())))),
)
#v(8mm)
#grid(
  columns: (1fr, 75mm), column-gutter: 10mm,
  {
    block(below: 0.8em, small(if data.request { "For our customer" } else { "To" }))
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
    par(small(words(line.description) + if line.lead_time != "" { " Lead time: " + line.lead_time + "." }))
  }
  if line.failures != "" { par(text(size: 8pt, fill: red, "Does not meet the stated duty: " + line.failures + ".")) }
}
#let priced(..cells) = if data.request { () } else { cells.pos() }
#table(
  columns: (auto, 1fr, auto, ..priced(auto, auto)), align: (right, left, right, right, right),
  stroke: (_, row) => (bottom: if row == 0 { 0.8pt + ink } else { rule }), inset: (x: 5pt, y: 6pt),
  table.header(..("Pos.", "Item", "Quantity", ..priced("Unit price", "Amount")).map(head => text(fill: muted, head))),
  ..data.lines.enumerate().map(((index, line)) => (
    str(index + 1), item(line), line.quantity, ..priced(line.unit_price, line.total),
  ).map(cell => table.cell(breakable: false, cell))).flatten(),
)

#block(breakable: false, {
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
#if data.annexes.len() > 0 { block(above: 1.4em, breakable: false, small(data.statement)) }
#if data.seller.legal != "" { block(above: 1.4em, breakable: false, small(words(data.seller.legal))) }

#for annex in data.annexes {
  pagebreak()
  heading("Annex to position " + str(annex.position) + ": " + words(annex.name))
  block(text(size: 10pt)[#annex.code #h(3mm) #text(fill: if annex.passes { green } else { red }, weight: "bold", annex.verdict)])
  set text(size: 8.5pt)
  for item in annex.blocks { render(item) }
}
