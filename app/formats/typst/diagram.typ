// One of our SVG pictures. typst draws an SVG's text without a language, which gives Japanese letter forms.
// So in a Chinese document that text is taken out of the picture, and typeset over it in the same place.

#let han-text = regex("<text ([^>]*)>([^<]*\p{Han}[^<]*)</text>")
#let entities = ("&lt;": "<", "&gt;": ">", "&quot;": "\"", "&#x27;": "'", "&amp;": "&")

#let attributes(tag) = tag.matches(regex("([\w-]+)=\"([^\"]*)\"")).map(found => found.captures).to-dict()

// `unit` is the length of one of the picture's units. The only transform that our text has is a quarter turn.
#let lettering(style, string, unit) = {
  let written = text.with(
    entities.pairs().fold(string, (done, (entity, character)) => done.replace(entity, character)),
    size: float(style.font-size) * unit, top-edge: "baseline", bottom-edge: "baseline", cjk-latin-spacing: none,
  )
  let colour = rgb(style.at("fill", default: "#000"))
  let letters = written(fill: colour, stroke: if "font-weight" in style { 0.025em + colour })
  let width = measure(letters).width
  let shift = -width * (start: 0, middle: 0.5, end: 1).at(style.at("text-anchor", default: "start"))
  let layers = if "stroke" in style { (written(fill: white, stroke: 3 * unit + white), letters) } else { (letters,) }
  place(top + left, dx: float(style.x) * unit, dy: float(style.y) * unit, rotate(
    if "transform" in style { -90deg } else { 0deg }, origin: top + left,
    box(width: 0pt, height: 0pt, for layer in layers { place(top + left, dx: shift, box(width: width + 1em, layer)) }),
  ))
}

// As wide as there is room for, and no higher than `height`.
#let diagram(svg, height: auto, alt: none) = context {
  let drawn(source, ..size) = image(bytes(source), format: "svg", fit: "contain", alt: alt, ..size)
  if text.lang != "zh" { return drawn(svg, width: 100%, height: height) }
  let root = attributes(svg.match(regex("<svg [^>]*>")).text)
  let (across, down) = root.viewBox.split().slice(2).map(float)
  block(width: 100%, height: height, layout(room => {
    let unit = if height == auto { room.width / across } else { calc.min(room.width / across, room.height / down) }
    let whole = block(width: across * unit, height: down * unit, {
      place(top + left, drawn(svg.replace(han-text, ""), width: across * unit, height: down * unit))
      for found in svg.matches(han-text) {
        lettering(root + attributes(found.captures.first()), found.captures.last(), unit)
      }
    })
    if height == auto { whole } else { block(width: 100%, height: room.height, align(center + horizon, whole)) }
  }))
}
