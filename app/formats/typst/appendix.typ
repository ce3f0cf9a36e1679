// One part of a table that is too long for the body of a report.
#import "blocks.typ": *
#let data = json(bytes(sys.inputs.data))
#let place = if "pages_before" in data [#data.place · #running-number(data.pages_before)] else { data.place }
#show: document-page.with(data.footer, data.paper, data.footer, place: place)
#render(data.table)
