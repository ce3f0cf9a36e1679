// The calculation report: a summary page, the working, and the drawing.
#import "summary.typ": *
#let data = json(bytes(sys.inputs.data))
#show: document-page.with(data.says.title, data.paper, data.code + " · " + data.stamp)

#small[#data.says.heading · #data.stamp]
#block(above: 0.9em, below: 1.1em, heavy(size: 20pt, weight: "medium", data.code))
#verdict-box(data)

#headline(data.headline)
#v(2mm)
#let (bars, envelope) = data.pictures.items
#grid(
  columns: beside-charts, column-gutter: 7mm,
  {
    set text(size: 8pt)
    results(data.results)
    label(data.says.application)
    ruled(columns: (auto, 1fr), ..data.duty.map(((name, value)) => (text(fill: muted, name), words(value))).flatten())
    label(data.says.number)
    model-number(data.number)
  },
  stack(spacing: 4mm, picture(envelope), picture(bars)),
)
#notes(data.warnings)
#v(1fr)
#small(data.disclaimer)

#reopen(data.link, data.says.reopen)

#pagebreak()
#sections(data.sections)
#drawing-pages(data.sections)
