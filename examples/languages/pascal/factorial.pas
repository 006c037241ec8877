{ Reads n and prints n! = 1 * 2 * ... * n, using a loop. }
program FactorialByLoop;
var
  n, k: integer;
  product: int64;
begin
  readln(n);
  product := 1;
  for k := 2 to n do
    product := product * k;
  writeln(product)
end.
