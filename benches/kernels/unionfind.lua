-- Array parameters: union-find joins n items (at most 100,000) in n random pairs.
-- Reads n and a number of trials, and prints how many groups were left in all of them.
local seed = 1

local function random_item(n)
  seed = seed * 16807 % 2147483647
  return seed % n + 1
end

-- Finds the root of an item's group, and halves the path on the way.
local function find(parent, item)
  while parent[item] ~= item do
    parent[item] = parent[parent[item]]
    item = parent[item]
  end
  return item
end

-- Gives 1 if the two were in different groups.
local function join(parent, size, a, b)
  a = find(parent, a)
  b = find(parent, b)
  if a == b then return 0 end
  if size[a] < size[b] then
    parent[a] = b
    size[b] = size[b] + size[a]
  else
    parent[b] = a
    size[a] = size[a] + size[b]
  end
  return 1
end

local function count_groups(parent, size, n)
  for i = 1, n do
    parent[i] = i
    size[i] = 1
  end
  local groups = n
  for _ = 1, n do
    local a = random_item(n)
    local b = random_item(n)
    groups = groups - join(parent, size, a, b)
  end
  return groups
end

local n, trials = io.read("*n", "*n")
local parents, sizes, total = {}, {}, 0
for _ = 1, trials do total = total + count_groups(parents, sizes, n) end
print(string.format("%d", total))
