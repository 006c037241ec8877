{ Reads n and prints the first n Fibonacci numbers. }
program FibonacciByLoop;
var
  n, i: integer;
  current, next, sum: int64;
begin
  readln(n);
  current := 0;
  next := 1;
  for i := 1 to n do
  begin
    writeln(current);
    sum := current + next;
    current := next;
    next := sum
  end
end.
