-- Parameters by reference: quicksort of n random numbers (at most 1,000,000),
-- then a checksum.
local function sort(items, first, last)
  local pivot = items[(first + last) // 2]
  local left, right = first, last
  while left <= right do
    while items[left] < pivot do left = left + 1 end
    while items[right] > pivot do right = right - 1 end
    if left <= right then
      items[left], items[right] = items[right], items[left]
      left = left + 1
      right = right - 1
    end
  end
  if first < right then sort(items, first, right) end
  if left < last then sort(items, left, last) end
end

local n = io.read("*n")
local numbers, seed = {}, 1
for i = 1, n do
  seed = seed * 16807 % 2147483647
  numbers[i] = seed
end

sort(numbers, 1, n)

local checksum = 0
for i = 1, n do checksum = (checksum * 31 + numbers[i]) % 1000000007 end
print(string.format("%d", checksum))
