-- A table updated from itself: counts the ways to write n (at most 20,000) as a sum
-- of positive integers, modulo 1,000,000,007.
local n = io.read("*n")

local ways = { [0] = 1 }
for total = 1, n do ways[total] = 0 end

for part = 1, n do
  for total = part, n do
    ways[total] = (ways[total] + ways[total - part]) % 1000000007
  end
end
print(string.format("%d", ways[n]))
