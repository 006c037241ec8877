-- Backtracking: counts the ways to place n queens so that none attacks another.
local n = io.read("*n")
local columns, rising, falling = {}, {}, {}
for i = 1, 2 * n do columns[i], rising[i], falling[i] = 0, 0, 0 end

local function solutions(row)
  if row > n then return 1 end
  local n, columns, rising, falling = n, columns, rising, falling
  local count = 0
  for column = 1, n do
    if columns[column] == 0 and rising[row + column] == 0 and falling[row - column + n] == 0 then
      columns[column] = 1
      rising[row + column] = 1
      falling[row - column + n] = 1
      count = count + solutions(row + 1)
      columns[column] = 0
      rising[row + column] = 0
      falling[row - column + n] = 0
    end
  end
  return count
end

print(string.format("%d", solutions(1)))
