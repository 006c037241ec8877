-- A 2-D table and a small function: the edit distance between random words of n letters
-- (at most 1,000). Reads n and a number of pairs, and prints the sum of their distances.
local first, second, distance, seed = {}, {}, {}, 1

local function min(a, b)
  if a < b then return a end
  return b
end

local function random_letter()
  seed = seed * 17
  while seed > 65536 do seed = seed - 65537 end
  return (seed > 16384 and 1 or 0) + (seed > 32768 and 1 or 0) + (seed > 49152 and 1 or 0)
end

local function edit_distance(n)
  for i = 0, n do
    distance[i][0] = i
    distance[0][i] = i
  end
  for i = 1, n do
    local above, row, letter = distance[i - 1], distance[i], first[i]
    for j = 1, n do
      local cost = letter ~= second[j] and 1 or 0
      row[j] = min(min(above[j], row[j - 1]) + 1, above[j - 1] + cost)
    end
  end
  return distance[n][n]
end

local n, pair_count = io.read("*n", "*n")
for i = 0, n do distance[i] = {} end

local total = 0
for _ = 1, pair_count do
  for i = 1, n do
    first[i] = random_letter()
    second[i] = random_letter()
  end
  total = total + edit_distance(n)
end
print(string.format("%d", total))
