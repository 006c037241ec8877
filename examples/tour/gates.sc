</ Tries every gate on the same two wires. Change them and guess the output! />
x = 1;
y = 0;

{
    print("x and y");   print(x ^ y);
    print("x or y");    print(x o y);
    print("x nand y");  print(x a y);   </ Careful: a is nand, not and. />
    print("x nor y");   print(x n y);
    print("not x");     print(-x);
}
