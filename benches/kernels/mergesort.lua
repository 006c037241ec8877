-- Recursion on global arrays: merge sort of n random numbers (at most 1,000,000),
-- then a checksum.
local numbers, merged = {}, {}

-- Merges the sorted runs from low to middle and from middle + 1 to high.
local function merge(low, middle, high)
  local numbers, merged = numbers, merged
  local left, right, k = low, middle + 1, low
  while left <= middle and right <= high do
    if numbers[left] <= numbers[right] then
      merged[k] = numbers[left]
      left = left + 1
    else
      merged[k] = numbers[right]
      right = right + 1
    end
    k = k + 1
  end
  for i = left, middle do
    merged[k] = numbers[i]
    k = k + 1
  end
  for i = right, high do
    merged[k] = numbers[i]
    k = k + 1
  end
  for i = low, high do numbers[i] = merged[i] end
end

local function sort(low, high)
  if low < high then
    local middle = (low + high) // 2
    sort(low, middle)
    sort(middle + 1, high)
    merge(low, middle, high)
  end
end

local n = io.read("*n")
local seed = 1
for i = 1, n do
  seed = seed * 16807 % 2147483647
  numbers[i] = seed
end

sort(1, n)

local checksum = 0
for i = 1, n do checksum = (checksum * 31 + numbers[i]) % 1000000007 end
print(string.format("%d", checksum))
