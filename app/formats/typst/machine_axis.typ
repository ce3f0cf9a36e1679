// One axis in a machine's report: its summary, then the working.
#import "summary.typ": *
#let data = json(bytes(sys.inputs.data))
#show: document-page.with(data.title, data.paper, words(data.footer), place: running-number(data.pages_before))

#block(below: 1.1em, heavy(size: 18pt, weight: "medium")[#words(data.title) · #data.code])
#verdict-box(data)
#headline(data.headline)
#v(2mm)
#grid(
  columns: beside-charts, column-gutter: 7mm,
  text(size: 8pt, results(data.results)),
  stack(spacing: 4mm, ..data.pictures.items.map(picture), model-number(data.number)),
)
#notes(data.warnings)
#sections(data.sections)
#drawing-pages(data.sections)
