-- Three nested loops over one table: Floyd-Warshall on a complete graph of n towns
-- (at most 600) with random road lengths. Prints the sum of all the shortest distances.
local function build_roads(n)
  local distance, seed = {}, 1
  for i = 1, n do
    local row = {}
    for j = 1, n do
      seed = seed * 16807 % 2147483647
      row[j] = seed % 1000 + 1
    end
    row[i] = 0
    distance[i] = row
  end
  return distance
end

local function shorten(distance, n)
  for k = 1, n do
    local from_k = distance[k]
    for i = 1, n do
      local from_i = distance[i]
      for j = 1, n do
        local detour = from_i[k] + from_k[j]
        if detour < from_i[j] then from_i[j] = detour end
      end
    end
  end
end

local towns = io.read("*n")
local distance = build_roads(towns)
shorten(distance, towns)

local total = 0
for from = 1, towns do
  for to = 1, towns do total = total + distance[from][to] end
end
print(string.format("%d", total))
