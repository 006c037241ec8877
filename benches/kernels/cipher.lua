-- Characters of a string: enciphers a message of n letters (at most 255) with Vigenere's
-- cipher, over and over. Reads n and a number of rounds, and prints a checksum of them all.
local byte, char, concat = string.byte, string.char, table.concat
local a = byte("a")

local function encipher(plain, key)
  local letters, k = {}, 1
  for i = 1, #plain do
    local shifted = (byte(plain, i) - a + byte(key, k) - a) % 26
    letters[i] = char(a + shifted)
    k = k + 1
    if k > #key then k = 1 end
  end
  return concat(letters)
end

local function hash(s)
  local result = 0
  for i = 1, #s do result = result + i * byte(s, i) end
  return result
end

local n, rounds = io.read("*n", "*n")
local message = ""
for i = 1, n do message = message .. char(a + i * i % 26) end

local checksum = 0
for _ = 1, rounds do
  message = encipher(message, "blaisepascal")
  checksum = (checksum * 31 + hash(message)) % 1000000007
end
print(string.format("%d", checksum))
