-- A bool array: counts the primes below n, and adds up many rounds.
local prime = {}

local function count_primes(limit)
  local prime = prime
  for i = 0, limit - 1 do prime[i] = true end
  local count = 0
  for i = 2, limit - 1 do
    if prime[i] then
      count = count + 1
      for multiple = i * i, limit - 1, i do prime[multiple] = false end
    end
  end
  return count
end

local n, rounds = io.read("*n", "*n")
local total = 0
for _ = 1, rounds do total = total + count_primes(n) end
print(string.format("%d", total))
