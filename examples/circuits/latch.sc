</ One bit of memory from two nor gates. A circuit may not contain itself,
   so the value that feeds back is kept in the global q. />
declare set;
declare reset;
declare q;

settle { q = reset n (set n q); }

{
    prints(Set);   set = 1; reset = 0; print(settle());
    prints(Hold);  set = 0;            print(settle());
    prints(Reset); reset = 1;          print(settle());
    prints(Hold);  reset = 0;          print(settle());
}
