-- Output: n short lines of numbers and text.
local write, format = io.write, string.format
local n = io.read("*n")
for i = 1, n do
  write(format("%d x 7 = %d\n", i, i * 7))
end
