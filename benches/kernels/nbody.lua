-- Real arithmetic and sqrt: n bodies (at most 100) attract each other in space.
-- Reads n and a number of steps, and prints the final kinetic energy in thousandths.
local sqrt = math.sqrt
local dt, softening = 0.0078125, 0.25
local x, y, z, vx, vy, vz, mass = {}, {}, {}, {}, {}, {}, {}
local n, steps = io.read("*n", "*n")

local function place()
  for i = 1, n do
    x[i], y[i], z[i] = i * 7 % 11, i * 5 % 13, i * 3 % 17
    vx[i], vy[i], vz[i] = 0.0, 0.0, 0.0
    mass[i] = 1.0 + i % 3
  end
end

local function advance()
  local x, y, z, vx, vy, vz, mass = x, y, z, vx, vy, vz, mass
  for i = 1, n - 1 do
    for j = i + 1, n do
      local dx, dy, dz = x[j] - x[i], y[j] - y[i], z[j] - z[i]
      local squared = dx * dx + dy * dy + dz * dz + softening
      local pull = dt / (squared * sqrt(squared))
      vx[i] = vx[i] + dx * mass[j] * pull
      vy[i] = vy[i] + dy * mass[j] * pull
      vz[i] = vz[i] + dz * mass[j] * pull
      vx[j] = vx[j] - dx * mass[i] * pull
      vy[j] = vy[j] - dy * mass[i] * pull
      vz[j] = vz[j] - dz * mass[i] * pull
    end
  end
  for i = 1, n do
    x[i] = x[i] + dt * vx[i]
    y[i] = y[i] + dt * vy[i]
    z[i] = z[i] + dt * vz[i]
  end
end

local function kinetic_energy()
  local energy = 0.0
  for i = 1, n do
    energy = energy + 0.5 * mass[i] * (vx[i] * vx[i] + vy[i] * vy[i] + vz[i] * vz[i])
  end
  return energy
end

place()
for _ = 1, steps do advance() end
print(string.format("%d", math.floor(kinetic_energy() * 1000)))
