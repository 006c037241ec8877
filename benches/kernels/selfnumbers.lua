-- Digit sums and a sieve: counts the numbers from 1 to n that are not some other
-- number plus its digits. 21 is 15 + 1 + 5, but nothing gives 20.
local function digit_sum(number)
  local sum = 0
  while number > 0 do
    sum = sum + number % 10
    number = number // 10
  end
  return sum
end

local n = io.read("*n")
local generated = {}
for i = 1, n do generated[i] = false end

for i = 1, n do
  local next_number = i + digit_sum(i)
  if next_number <= n then generated[next_number] = true end
end

local count = 0
for i = 1, n do
  if not generated[i] then count = count + 1 end
end
print(string.format("%d", count))
