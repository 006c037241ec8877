</ Adds two bits. Scirch has no xor gate, but "either, and not both" is one. />
x = 1;
y = 1;
declare carry;
declare sum;

{
    carry = x ^ y;
    sum = (x o y) ^ (x a y);
    print(carry);
    print(sum);
}
