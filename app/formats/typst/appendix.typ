// One part of a table that is too long for the body of a report.
#import "blocks.typ": *
#let data = json(bytes(sys.inputs.data))
#show: document-page.with(data.footer, data.paper, data.footer, place: data.place)
#render(data.table)
