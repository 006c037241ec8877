-- A global array: insertion sort of n scrambled numbers, then a checksum.
local numbers = {}

-- numbers[0] is smaller than all the others, which stops the inner loop.
local function sort(count)
  local numbers = numbers
  for i = 2, count do
    local value = numbers[i]
    local j = i - 1
    while numbers[j] > value do
      numbers[j + 1] = numbers[j]
      j = j - 1
    end
    numbers[j + 1] = value
  end
end

local n = io.read("*n")
numbers[0] = -1
local seed = 0
for i = 1, n do
  seed = seed + 618034
  if seed >= 1000003 then seed = seed - 1000003 end
  numbers[i] = seed
end

sort(n)

local checksum = 0
for i = 1, n do checksum = checksum + i * numbers[i] end
print(string.format("%d", checksum))
