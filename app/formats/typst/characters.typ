// A page for each character, to see which of them the fonts have.
#import "blocks.typ": families
#set text(font: families)
#for character in json(bytes(sys.inputs.data)) { page(width: 20mm, height: 20mm, margin: 2mm, character) }
