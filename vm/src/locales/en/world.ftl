# What can be wrong with the drawing in a .world file.

world-no-top = a world starts with its top border, such as `+---+---+`
world-no-bottom = the drawing stops here, without its bottom border
world-too-large = a world has at most { $most } columns and { $most } rows
world-no-doggy = this world has no Doggy; put one of `>`, `v`, `<` and `^` in a cell
world-second-doggy = this is a second Doggy, and a world has exactly one
world-empty-line = there is an empty line inside the drawing
world-left-gap = there is a gap in the left border
world-border-gap = there is a gap in the border
world-tab = a tab means nothing in a world, which has only spaces and `+ - | * B > v < ^`
world-odd-character = { $character } means nothing in a world, which has only spaces and `+ - | * B > v < ^`
world-short-row = this row is ragged, or has a gap in the right border: it has { $length } characters, and needs { $wanted }
world-long-row = this row is ragged: it has { $length } characters, and needs { $wanted }
world-no-corner = each corner of a cell is a `+`
world-half-wall = between two corners there is `---` for a wall, or three spaces for none
world-between-cells = this is between two cells, where only a `|` or a space can be
world-wall-in-cell = a wall cannot be inside a cell, which is three characters wide
world-twice-in-cell = a cell holds one { $character } at most
