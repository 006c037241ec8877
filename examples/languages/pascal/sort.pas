{ Reads a count (up to 100) and that many numbers, then prints them smallest first. }
program Sort;
var
  numbers: array[1..100] of integer;
  count, last, i: integer;

procedure Exchange(var a, b: integer);
var
  kept: integer;
begin
  kept := a;
  a := b;
  b := kept
end;

begin
  read(count);
  for i := 1 to count do
    read(numbers[i]);

  { Bubble sort: each pass carries the biggest unsorted number to the end. }
  for last := count downto 2 do
    for i := 1 to last - 1 do
      if numbers[i] > numbers[i + 1] then
        Exchange(numbers[i], numbers[i + 1]);

  for i := 1 to count do
    writeln(numbers[i])
end.
