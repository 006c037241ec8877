</ Passes on one of two wires: left if select is 0, right if it is 1. />
select = 1;
left = 0;
right = 1;

choose { (-select ^ left) o (select ^ right); }

{ print(choose()); }
