-- A function that returns a string: counts the pairs of numbers from 1 to n (at most 1,999)
-- whose Roman numerals, side by side, spell their sum, as X and II spell XII.
local values = { 1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1 }
local symbols = { "M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I" }

local function roman(number)
  local numeral = ""
  local i = 1
  while number > 0 do
    if number >= values[i] then
      numeral = numeral .. symbols[i]
      number = number - values[i]
    else
      i = i + 1
    end
  end
  return numeral
end

local n = io.read("*n")
local count = 0
for a = 1, n do
  local first = roman(a)
  for b = 1, n do
    if first .. roman(b) == roman(a + b) then count = count + 1 end
  end
end
print(string.format("%d", count))
