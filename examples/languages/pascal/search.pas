{ Reads a count (up to 100), that many numbers, and a number to look for.
  Prints the first position that holds it, counting from 0. }
program Search;
var
  numbers: array[0..99] of integer;
  count, target, i: integer;
begin
  read(count);
  for i := 0 to count - 1 do
    read(numbers[i]);
  read(target);

  { When the left side of "and" is false, the right side is skipped. }
  i := 0;
  while (i < count) and (numbers[i] <> target) do
    i := i + 1;

  if i < count then
  begin
    writeln('Found at position');
    writeln(i)
  end
  else
    writeln('Not found')
end.
