</ Adds two bits and a carry, with two half adders. It prints nothing: see it with polyc truth. />
x = 1;
y = 0;
carryIn = 1;
declare carry;
declare sum;

add {
    half = (x o y) ^ (x a y);
    sum = (half o carryIn) ^ (half a carryIn);
    carry = (x ^ y) o (half ^ carryIn);
}

{
    add();
}
