{ Real arithmetic and sqrt: n bodies (at most 100) attract each other in space.
  Reads n and a number of steps, and prints the final kinetic energy in thousandths. }
program NBody;
const
  { Both are exact in binary, so Free Pascal's wider constants change no digit. }
  dt = 0.0078125;
  softening = 0.25;
var
  x, y, z, vx, vy, vz, mass: array[1..100] of real;
  n, steps, step: integer;

procedure Place;
var
  i: integer;
begin
  for i := 1 to n do
  begin
    x[i] := i * 7 mod 11;
    y[i] := i * 5 mod 13;
    z[i] := i * 3 mod 17;
    vx[i] := 0;
    vy[i] := 0;
    vz[i] := 0;
    mass[i] := 1 + i mod 3
  end
end;

procedure Advance;
var
  i, j: integer;
  dx, dy, dz, squared, pull: real;
begin
  for i := 1 to n - 1 do
    for j := i + 1 to n do
    begin
      dx := x[j] - x[i];
      dy := y[j] - y[i];
      dz := z[j] - z[i];
      squared := sqr(dx) + sqr(dy) + sqr(dz) + softening;
      pull := dt / (squared * sqrt(squared));
      vx[i] := vx[i] + dx * mass[j] * pull;
      vy[i] := vy[i] + dy * mass[j] * pull;
      vz[i] := vz[i] + dz * mass[j] * pull;
      vx[j] := vx[j] - dx * mass[i] * pull;
      vy[j] := vy[j] - dy * mass[i] * pull;
      vz[j] := vz[j] - dz * mass[i] * pull
    end;
  for i := 1 to n do
  begin
    x[i] := x[i] + dt * vx[i];
    y[i] := y[i] + dt * vy[i];
    z[i] := z[i] + dt * vz[i]
  end
end;

function KineticEnergy: real;
var
  i: integer;
begin
  result := 0;
  for i := 1 to n do
    result := result + 0.5 * mass[i] * (sqr(vx[i]) + sqr(vy[i]) + sqr(vz[i]))
end;

begin
  readln(n, steps);
  Place;
  for step := 1 to steps do
    Advance;
  writeln(trunc(KineticEnergy * 1000))
end.
