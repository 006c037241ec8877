-- A float stencil and a copy: heat spreads from one edge of an n x n plate (n at most 200).
-- Reads n and a number of steps, and prints the sum of the temperatures, each rounded up.
-- Cells run from 2 to n + 1, so that the border too lies in each table's array part.
local function new_plate(n)
  local rows = {}
  for i = 1, n + 2 do
    local row = {}
    for j = 1, n + 2 do row[j] = 20.0 end
    row[1] = 100.0
    rows[i] = row
  end
  return rows
end

local function spread(plate, next_plate, n)
  for i = 2, n + 1 do
    local above, row, below, out = plate[i - 1], plate[i], plate[i + 1], next_plate[i]
    for j = 2, n + 1 do
      out[j] = 0.25 * (above[j] + below[j] + row[j - 1] + row[j + 1])
    end
  end
  for i = 2, n + 1 do
    local row, out = plate[i], next_plate[i]
    for j = 2, n + 1 do row[j] = out[j] end
  end
end

-- MAURCO cannot turn a float into an int, so it counts up to it.
local function round_up(x)
  local whole = 0
  while whole < x do whole = whole + 1 end
  return whole
end

local n, steps = io.read("*n", "*n")
local plate, next_plate = new_plate(n), new_plate(n)

for _ = 1, steps do spread(plate, next_plate, n) end

local total = 0
for i = 2, n + 1 do
  for j = 2, n + 1 do total = total + round_up(plate[i][j]) end
end
print(string.format("%d", total))
