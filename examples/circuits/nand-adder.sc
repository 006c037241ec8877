</ The same full adder from nine nand gates. Try polyc truth with --same-as full-adder.sc. />
x = 1;
y = 0;
carryIn = 1;
declare carry;
declare sum;

{
    first = x a y;
    half = (x a first) a (y a first);
    second = half a carryIn;
    sum = (half a second) a (carryIn a second);
    carry = first a second;
}
