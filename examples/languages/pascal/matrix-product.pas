{ Reads a 2 x 3 matrix and a 3 x 2 matrix, and prints their product, row by row. }
program MatrixProduct;
var
  a: array[1..2, 1..3] of integer;
  b: array[1..3, 1..2] of integer;
  row, column, k, sum: integer;
begin
  for row := 1 to 2 do
    for column := 1 to 3 do
      read(a[row, column]);
  for row := 1 to 3 do
    for column := 1 to 2 do
      read(b[row, column]);

  for row := 1 to 2 do
    for column := 1 to 2 do
    begin
      sum := 0;
      for k := 1 to 3 do
        sum := sum + a[row, k] * b[k, column];
      writeln(sum)
    end
end.
