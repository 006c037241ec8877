{ Characters of a string: enciphers a message of n letters (at most 255) with Vigenere's
  cipher, over and over. Reads n and a number of rounds, and prints a checksum of them all. }
program Cipher;
var
  message: string;
  n, rounds, i: integer;
  checksum: int64;

function Encipher(plain, key: string): string;
var
  i, k, shifted: integer;
begin
  result := '';
  k := 1;
  for i := 1 to length(plain) do
  begin
    shifted := (ord(plain[i]) - ord('a') + ord(key[k]) - ord('a')) mod 26;
    result := result + chr(ord('a') + shifted);
    k := k + 1;
    if k > length(key) then
      k := 1
  end
end;

function Hash(s: string): int64;
var
  i: integer;
begin
  result := 0;
  for i := 1 to length(s) do
    result := result + i * ord(s[i])
end;

begin
  readln(n, rounds);
  message := '';
  for i := 1 to n do
    message := message + chr(ord('a') + i * i mod 26);

  checksum := 0;
  for i := 1 to rounds do
  begin
    message := Encipher(message, 'blaisepascal');
    checksum := (checksum * 31 + Hash(message)) mod 1000000007
  end;
  writeln(checksum)
end.
