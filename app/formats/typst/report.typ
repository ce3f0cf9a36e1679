// The calculation report: a summary page, then the working.
#import "blocks.typ": *
#let data = json(bytes(sys.inputs.data))
#show: document-page.with(data.says.title, data.paper, data.code + " · " + data.stamp)

#small[#data.says.heading · #data.stamp]
#block(above: 0.9em, below: 1.1em, text(size: 20pt, weight: "medium", data.code))
#let colour = if data.passes { green } else { red }
#block(width: 100%, stroke: (left: 2.5pt + colour), fill: colour.lighten(93%), inset: 8pt, {
  text(size: 11pt, weight: "bold", fill: colour, data.verdict)
  for line in data.findings { block(above: 0.7em, line) }
})

#grid(columns: (1fr,) * 5, ..data.headline.rows.map(((name, value, remark)) => {
  stack(spacing: 5pt, small(name), text(size: 12pt, weight: "medium", value), small(remark))
}))
#v(2mm)
#let (bars, envelope, outline) = data.pictures.items
#grid(
  columns: (1fr, 1fr), column-gutter: 7mm,
  {
    set text(size: 8pt)
    results(data.results)
    label(data.says.application)
    ruled(columns: (auto, 1fr), ..data.duty.map(((name, value)) => (text(fill: muted, name), words(value))).flatten())
  },
  stack(spacing: 4mm, picture(envelope), picture(outline)),
)
#v(2mm)
#grid(
  columns: (1fr, 1fr), column-gutter: 7mm,
  text(size: 8pt, ruled(columns: (auto, auto, 1fr), ..data.number.rows.map(((name, meaning, code)) => (
    text(fill: muted, name), text(weight: "medium", code), meaning,
  )).flatten())),
  picture(bars),
)
#notes(data.warnings)
#v(1fr)
#small(data.disclaimer)

#text(size: 8pt, fill: rgb("#1559b7"), link(data.link, data.says.reopen))

#pagebreak()
#for section in data.sections {
  heading(section.title)
  for item in section.blocks { render(item) }
}
