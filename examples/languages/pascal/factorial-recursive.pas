{ Reads n and prints n!, using the rule n! = n * (n - 1)! }
program FactorialByRecursion;
var
  n: integer;

function Factorial(k: integer): int64;
begin
  if k <= 1 then
    Factorial := 1
  else
    Factorial := k * Factorial(k - 1)
end;

begin
  readln(n);
  writeln(Factorial(n))
end.
