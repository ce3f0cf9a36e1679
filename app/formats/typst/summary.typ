// What the summary pages of the reports share.
#import "blocks.typ": *

#let verdict-box(data) = {
  let colour = if not data.passes { red } else if data.at("caution", default: false) { rgb("#8a4b00") } else { green }
  block(width: 100%, stroke: (left: 2.5pt + colour), fill: colour.lighten(93%), inset: 8pt, {
    text(size: 11pt, weight: "bold", fill: colour, data.verdict)
    for line in data.findings { block(above: 0.7em, words(line)) }
  })
}

#let headline(it) = grid(columns: (1fr,) * 5, ..it.rows.map(((name, value, remark)) => {
  stack(spacing: 5pt, small(name), text(size: 12pt, weight: "medium", value), small(remark))
}))

#let model-number(it) = text(size: 8pt, ruled(columns: (auto, auto, 1fr), ..it.rows.map(((name, meaning, code)) => (
  text(fill: muted, name), text(weight: "medium", code), meaning,
)).flatten()))

#let reopen(target, says) = text(size: 8pt, fill: rgb("#1559b7"), link(target, says))

#let sections(all) = for section in all {
  heading(section.title)
  for item in section.blocks { render(item) }
}
