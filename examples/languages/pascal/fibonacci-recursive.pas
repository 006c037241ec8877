{ Reads n and prints Fibonacci number n of 0, 1, 1, 2, 3, 5, ... (counting from 0). }
program FibonacciByRecursion;
var
  n: integer;

function Fibonacci(k: integer): int64;
begin
  if k < 2 then
    Fibonacci := k
  else
    Fibonacci := Fibonacci(k - 1) + Fibonacci(k - 2)
end;

begin
  readln(n);
  writeln(Fibonacci(n))
end.
