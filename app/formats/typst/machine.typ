// The first page of a machine's report.
#import "summary.typ": *
#let data = json(bytes(sys.inputs.data))
#show: document-page.with(data.title, data.paper, data.title + " · " + data.stamp, place: running-number(data.pages_before))

#small(data.stamp)
#block(above: 0.9em, below: 1.1em, grid(
  columns: (1fr, auto), align: bottom, heavy(size: 20pt, weight: "medium", data.title), reopen(data.link, data.reopen),
))
#verdict-box(data)
#align(center, diagram(data.picture, height: 95mm, alt: data.title))
#for item in data.blocks { render(item) }
#v(1fr)
#small(data.disclaimer)
