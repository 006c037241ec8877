-- Small matrices: turns a 3 x 3 tensor n times, as turn * tensor * transpose(turn),
-- and counts how often one of its entries is positive.
local function multiply(a, b, product)
  for i = 1, 3 do
    local row, out = a[i], product[i]
    for j = 1, 3 do
      local sum = 0.0
      for k = 1, 3 do sum = sum + row[k] * b[k][j] end
      out[j] = sum
    end
  end
end

local function transpose(a, transposed)
  for i = 1, 3 do
    local out = transposed[i]
    for j = 1, 3 do out[j] = a[j][i] end
  end
end

local n = io.read("*n")
local turn = { { 0.36, 0.48, -0.8 }, { -0.8, 0.6, 0.0 }, { 0.48, 0.64, 0.6 } }
local tensor = { { 1.0, 0.0, 0.0 }, { 0.0, 2.0, 0.0 }, { 0.0, 0.0, 3.0 } }
local half_done, back = { {}, {}, {} }, { {}, {}, {} }

local count = 0
for _ = 1, n do
  multiply(turn, tensor, half_done)
  transpose(turn, back)
  multiply(half_done, back, tensor)
  if tensor[1][2] > 0.0 then count = count + 1 end
end
print(string.format("%d", count))
