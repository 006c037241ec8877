-- Function calls: Fibonacci number n, by recursion.
local function fibonacci(k)
  if k < 2 then return k end
  return fibonacci(k - 1) + fibonacci(k - 2)
end

local n = io.read("*n")
print(string.format("%d", fibonacci(n)))
