-- 2-D int arrays: the Game of Life on an n x n board with a dead border.
-- Reads n and a number of generations, and prints how many cells end up alive.
-- Cells run from 2 to n + 1, so that the border too lies in each table's array part.
local function new_board(n)
  local rows = {}
  for i = 1, n + 2 do
    local row = {}
    for j = 1, n + 2 do row[j] = 0 end
    rows[i] = row
  end
  return rows
end

local function step(board, next_board, n)
  for i = 2, n + 1 do
    local above, row, below, out = board[i - 1], board[i], board[i + 1], next_board[i]
    for j = 2, n + 1 do
      local around = above[j - 1] + above[j] + above[j + 1]
        + row[j - 1] + row[j + 1]
        + below[j - 1] + below[j] + below[j + 1]
      if around == 3 then
        out[j] = 1
      elseif around == 2 then
        out[j] = row[j]
      else
        out[j] = 0
      end
    end
  end
  for i = 2, n + 1 do
    local row, out = board[i], next_board[i]
    for j = 2, n + 1 do row[j] = out[j] end
  end
end

local n, generations = io.read("*n", "*n")
local board, next_board = new_board(n), new_board(n)

local seed = 1
for i = 2, n + 1 do
  for j = 2, n + 1 do
    seed = seed * 17
    while seed > 65536 do seed = seed - 65537 end
    board[i][j] = seed < 24000 and 1 or 0
  end
end

for _ = 1, generations do step(board, next_board, n) end

local alive = 0
for i = 2, n + 1 do
  for j = 2, n + 1 do alive = alive + board[i][j] end
end
print(string.format("%d", alive))
