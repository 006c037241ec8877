-- 2-D float arrays: multiplies two n x n matrices and counts the positive entries.
local n = io.read("*n")

local a, b, c = {}, {}, {}
for i = 1, n do
  local ai, bi = {}, {}
  for j = 1, n do
    ai[j] = (i - j) * 0.5
    bi[j] = (i + j - 2) * 0.25
  end
  a[i], b[i] = ai, bi
end

for i = 1, n do
  local ai, ci = a[i], {}
  for j = 1, n do
    local sum = 0.0
    for k = 1, n do sum = sum + ai[k] * b[k][j] end
    ci[j] = sum
  end
  c[i] = ci
end

local count = 0
for i = 1, n do
  local ci = c[i]
  for j = 1, n do
    if ci[j] > 0.0 then count = count + 1 end
  end
end
print(string.format("%d", count))
