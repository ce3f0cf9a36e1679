// Some of a quote's annexes, each from a new page.
#import "blocks.typ": *
#let data = json(bytes(sys.inputs.data))
#show: document-page.with(data.footer, data.paper, words(data.footer), place: data.place)

#for annex in data.annexes {
  pagebreak(weak: true)
  heading(words(annex.heading))
  block(text(size: 10pt)[#annex.code #h(3mm) #heavy(fill: if annex.passes { green } else { red }, weight: "bold", annex.verdict)])
  set text(size: 8.5pt)
  // An annex that needs a second page takes its checks there, and not just its last lines.
  let checks = annex.blocks.position(item => item.at("formulas", default: false))
  let split = if checks == none { annex.blocks.len() } else { checks }
  for item in annex.blocks.slice(0, split) { render(item) }
  together(for item in annex.blocks.slice(split) { render(item) })
}
