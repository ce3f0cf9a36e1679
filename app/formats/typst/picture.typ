// Only to prove that a picture can be typeset.
#image(bytes(json(bytes(sys.inputs.data)).picture), width: 40mm, height: 20mm, fit: "contain")
