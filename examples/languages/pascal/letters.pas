{ Reads a line and prints how much of it is vowels, consonants and digits. }
program Letters;
var
  line: string;

procedure Survey(sentence: string);
var
  vowels, consonants, digits, i: integer;

  { Nested, so it sees the sentence of the call that it is in. }
  procedure Show(title: string; count: integer);
  begin
    writeln(title:10, count:4, 100 * count / length(sentence):7:1, '%')
  end;

begin
  vowels := 0;
  consonants := 0;
  digits := 0;
  for i := 1 to length(sentence) do
    case upcase(sentence[i]) of
      'A', 'E', 'I', 'O', 'U': inc(vowels);
      'B'..'D', 'F'..'H', 'J'..'N', 'P'..'T', 'V'..'Z': inc(consonants);
      '0'..'9': inc(digits)
    end;
  Show('vowels', vowels);
  Show('consonants', consonants);
  Show('digits', digits)
end;

begin
  readln(line);
  if line <> '' then
    Survey(line)
end.
