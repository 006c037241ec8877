{ Parameters by reference: quicksort of n random numbers (at most 1,000,000),
  then a checksum. }
program Quicksort;
type
  List = array[1..1000000] of int64;
var
  numbers: List;
  n, i: integer;
  seed, checksum: int64;

procedure Swap(var a, b: int64);
var
  kept: int64;
begin
  kept := a;
  a := b;
  b := kept
end;

procedure Sort(var items: List; first, last: integer);
var
  left, right: integer;
  pivot: int64;
begin
  pivot := items[(first + last) div 2];
  left := first;
  right := last;
  while left <= right do
  begin
    while items[left] < pivot do
      left := left + 1;
    while items[right] > pivot do
      right := right - 1;
    if left <= right then
    begin
      Swap(items[left], items[right]);
      left := left + 1;
      right := right - 1
    end
  end;
  if first < right then
    Sort(items, first, right);
  if left < last then
    Sort(items, left, last)
end;

begin
  readln(n);
  seed := 1;
  for i := 1 to n do
  begin
    seed := seed * 16807 mod 2147483647;
    numbers[i] := seed
  end;

  Sort(numbers, 1, n);

  checksum := 0;
  for i := 1 to n do
    checksum := (checksum * 31 + numbers[i]) mod 1000000007;
  writeln(checksum)
end.
