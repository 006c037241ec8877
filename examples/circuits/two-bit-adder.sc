</ Adds the numbers x1 x0 and y1 y0, and prints the three bits of the sum.
   A function has no parameters, so main sets p, q and carry for it to read. />
x1 = 1; x0 = 1;
y1 = 1; y0 = 0;

sumBit { half = (p o q) ^ (p a q); (half o carry) ^ (half a carry); }
carryBit { (p ^ q) o (carry ^ (p o q)); }

{
    p = x0; q = y0; carry = 0;
    ones = sumBit();
    carry = carryBit();
    p = x1; q = y1;
    twos = sumBit();
    print(carryBit()); print(twos); print(ones);
}
