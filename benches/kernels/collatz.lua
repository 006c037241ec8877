-- Integer loops: the start from 1 to n with the longest Collatz chain, and its steps.
local function chain(x)
  local steps = 0
  while x ~= 1 do
    if x % 2 == 0 then
      x = x // 2
    else
      x = 3 * x + 1
    end
    steps = steps + 1
  end
  return steps
end

local n = io.read("*n")
local best, longest = 1, 0
for start = 1, n do
  local length = chain(start)
  if length > longest then best, longest = start, length end
end
print(string.format("%d\n%d", best, longest))
