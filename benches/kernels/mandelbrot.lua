-- Floats: counts the points of an n x n grid that stay in the Mandelbrot set for 100 steps.
local n = io.read("*n")
local spacing = 2.5 / n
local inside = 0
for row = 0, n - 1 do
  local cy = row * spacing - 1.25
  for column = 0, n - 1 do
    local cx = column * spacing - 2.0
    local x, y, xx, yy = 0.0, 0.0, 0.0, 0.0
    local steps = 0
    while steps < 100 and xx + yy <= 4.0 do
      y = 2.0 * x * y + cy
      x = xx - yy + cx
      xx = x * x
      yy = y * y
      steps = steps + 1
    end
    if steps == 100 then inside = inside + 1 end
  end
end
print(string.format("%d", inside))
