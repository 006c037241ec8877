-- Strings: spells each number from 1 to n in DNA letters (base 4), forwards and
-- backwards, and counts those that read the same both ways.
local letters = { "A", "C", "G", "T" }

local function is_palindrome(number)
  local forwards, backwards = "", ""
  while number > 0 do
    local letter = letters[number % 4 + 1]
    forwards = letter .. forwards
    backwards = backwards .. letter
    number = number // 4
  end
  return forwards == backwards
end

local n = io.read("*n")
local count = 0
for i = 1, n do
  if is_palindrome(i) then count = count + 1 end
end
print(string.format("%d", count))
