// What the summary pages of the reports share.
#import "blocks.typ": *

#let verdict-box(data) = {
  let colour = if not data.passes { red } else if data.at("caution", default: false) { rgb("#8a4b00") } else { green }
  block(width: 100%, stroke: (left: 2.5pt + colour), fill: colour.lighten(93%), inset: 8pt, {
    heavy(size: 11pt, weight: "bold", fill: colour, data.verdict)
    for line in data.findings { block(above: 0.7em, words(line)) }
  })
}

// The checks stand beside the charts, and their names are longer in German and Russian.
#let long-names = fixed.lang in ("de", "ru")
#let beside-charts = (if long-names { 1.4fr } else { 1fr }, 1fr)

#let headline(it) = grid(columns: (1fr, 1fr, if long-names { 1.3fr } else { 1fr }, 1fr, 1fr), column-gutter: 2mm, ..it.rows.map(((name, value, remark)) => {
  stack(spacing: 5pt, small(name), heavy(size: 12pt, weight: "medium", value), small(remark))
}))

#let model-number(it) = text(size: 8pt, ruled(columns: (auto, auto, 1fr), ..it.rows.map(((name, meaning, code)) => (
  text(fill: muted, name), heavy(weight: "medium", code), meaning,
)).flatten()))

#let reopen(target, says) = text(size: 8pt, fill: rgb("#1559b7"), link(target, says))

#let sections(all) = for section in all {
  heading(section.title)
  for item in section.blocks { render(item) }
}
