// Some of a quote's annexes, each from a new page.
#import "blocks.typ": *
#let data = json(bytes(sys.inputs.data))
#show: document-page.with(data.footer, data.paper, words(data.footer), place: data.place)

#for annex in data.annexes {
  pagebreak(weak: true)
  heading(words(annex.heading))
  block(text(size: 10pt)[#annex.code #h(3mm) #text(fill: if annex.passes { green } else { red }, weight: "bold", annex.verdict)])
  set text(size: 8.5pt)
  for item in annex.blocks { render(item) }
}
