//! The habits of the languages in `examples/languages`: each slip gets its own advice.

use crate::support::Folder;

/// Each case is a program and a part of the help that it must get.
fn assert_advice(extension: &str, cases: &[(&str, &str)]) {
    let folder = Folder::with_examples();
    let name = format!("examples/languages/slip.{extension}");
    for &(program, help) in cases {
        folder.write(&name, format!("{program}\n"));
        let exited = folder.polyc(&format!("check {name}"));
        let helps = exited.stderr.lines().any(|line| line.contains("help:") && line.contains(help));
        assert!(exited.status == 1 && helps, "no {help:?} for\n{program}\n{}", exited.stderr);
    }
}

#[test]
fn pl0() {
    let cases = [
        ("var a; a = 1.", "write `:=`"),
        ("const n := 1; ! n.", "const size = 10"),
        ("var a; if a > 0 then ! 1 else ! 2.", "second `if`"),
        ("var a; begin if a > 0 then ! 1; else ! 2 end.", "second `if`"),
        ("var a; if (a > 0) then ! a.", "leave them out"),
        ("var a; if a > 0 and a < 9 then ! a.", "one `if` inside another"),
        ("procedure p(a); ! 1; call p.", "variable declared above"),
        ("procedure p; ! 1; call p(1).", "variable declared above"),
        ("procedure p; ! 1; begin p; ! 2 end.", "`call` before its name"),
        ("var a: integer; ! a.", "names alone"),
        ("var a; var b; ! a.", "one `const` list"),
        ("var a; const n = 1; ! n.", "one `const` list"),
        ("program p; ! 1.", "remove this line"),
        ("var i; for i := 1 to 3 do ! i.", "count with `while`"),
        ("! 'hello'.", "only whole numbers"),
    ];
    assert_advice("pl0", &cases);
}

#[test]
fn tiny() {
    let cases = [
        ("a = 1", "write `:=`"),
        ("if a == 1 then write a end", "single `=`"),
        ("if a <> 1 then write a end", "after `else`"),
        ("if a > 1 then write a end", "only `<` and `=`"),
        ("if a <= 1 then write a end", "only `<` and `=`"),
        ("while a < 1 do a := 1 end", "the only loop"),
        ("var a; read a", "remove the declaration"),
        ("if a < 1 then begin write a end", "leave it out"),
        ("read a, b", "read a; read b"),
        ("write \"hello\"", "only whole numbers"),
    ];
    assert_advice("tny", &cases);
}

#[test]
fn cminus() {
    let cases = [
        ("void main(void) { int a, b; }", "int a; int b;"),
        ("void main(void) { int a = 1; }", "assign it below"),
        (
            "void main(void) { int i; for (i = 0; i < 3; i = i + 1) output(i); }",
            "count with `while`",
        ),
        ("void main(void) { output(1); int a; }", "move it up"),
        ("void main(void) { if (1 && 2) output(1); }", "one `if` inside another"),
        ("#include <stdio.h>\nvoid main(void) {  }", "remove this line"),
        ("void main(void) { printf(\"%d\", 1); }", "`output(x);`"),
        ("void main(void) { int a; input(a); }", "`x = input();`"),
        ("int f(int a);\nvoid main(void) {  }", "whole function"),
        ("void main(void) { float x; }", "only type is `int`"),
        ("void main(void) { while (1) break; }", "loop's condition"),
    ];
    assert_advice("cm", &cases);
}

#[test]
fn babyduck() {
    let cases = [
        ("program p; var a: int; main { if (a > 0) { }; else { }; } end", "remove this `;`"),
        (
            "program p; var a: int; main { if (a > 0) { } else if (a < 0) { }; } end",
            "inside the braces",
        ),
        ("program p; var a: int; main { if (a == 0) { }; } end", "test with `!=`"),
        ("program p; var a: int; main { if (a <= 0) { }; } end", "opposite"),
        ("program p; var a: int; main { if (a > 0 && a < 9) { }; } end", "one `if` inside another"),
        ("program p; var int a; main { } end", "name first"),
        ("program p; var a: int; void f(int x) [ { } ]; main {  } end", "name first"),
        ("program p; var a: int; var b: int; main {  } end", "write `var` once"),
        ("program p; var a: int; main { var b: int; } end", "declare variables"),
        ("program p; var a: int; void f() { print(1); }; main {  } end", "square brackets"),
        ("program p; var a: int; main { read(a); } end", "no input"),
    ];
    assert_advice("duck", &cases);
}

#[test]
fn pascal() {
    let cases = [
        ("var a, b: integer; begin if a > 0 then a := 1; else a := 2 end.", "remove this `;`"),
        (
            "var a, b: integer; begin if a > 0 then a := 1; b := 1 else a := 2 end.",
            "between `begin` and `end`",
        ),
        ("var a, b: integer; begin if a == 1 then b := 1 end.", "single `=`"),
        ("const n := 3; begin end.", "const size = 10"),
        ("var a, b: integer; begin a = 1 end.", "write `:=`"),
        ("var a, b: integer; begin for a = 1 to 3 do b := 1 end.", "write `:=`"),
        ("var a, b: integer; begin writeln(\"hello\") end.", "single quotes"),
        (
            "var a, b: integer; begin if a < b and b < 3 then a := 1 end.",
            "each comparison in brackets",
        ),
        (
            "var a, b: integer; begin if a = 1 or a = 2 then a := 1 end.",
            "each comparison in brackets",
        ),
        ("var a, b: integer; begin a := b / 2 end.", "use `div`"),
        ("function f: integer; begin return 1 end; begin end.", "function's name"),
        ("function f: integer; begin return(1) end; begin end.", "function's name"),
        ("var a, b: integer; begin for a := 1 to 9 step 2 do b := 1 end.", "use `while`"),
        ("var a, b: integer; begin var c: integer; end.", "above the `begin`"),
        ("procedure q(v: array of integer); begin end; begin end.", "name the type first"),
        ("type r = record x: integer; end; begin end.", "leaves out"),
        ("var s: set of char; begin end.", "leaves out"),
        ("var a, b: integer; begin goto 1 end.", "leaves out"),
        ("var a, b: integer; begin if a in [1, 2] then b := 1 end.", "use `case`"),
        ("type c = (red, green); begin end.", "named constants"),
        ("begin writeln(#10) end.", "`chr(10)`"),
        ("begin writeln(2 ^ 3) end.", "`power(x, 3)`"),
        ("begin writeln(2 != 3) end.", "write `<>`"),
        ("var d: 1..9; begin end.", "named constants"),
        ("var p: ^integer; begin end.", "named constants"),
    ];
    assert_advice("pas", &cases);
}

#[test]
fn pseint() {
    let cases = [
        ("Algoritmo p\nSi 1 > 0 Entonces\nEscribir 1\nFinAlgoritmo", "needs its own `FinSi`"),
        ("Algoritmo p\nSi 1 > 0 Hacer\nFinSi\nFinAlgoritmo", "`Si` takes `Entonces`"),
        ("Algoritmo p\nFuncion f\nFinFuncion\nFinAlgoritmo", "move it above"),
        ("Algoritmo p\nEscribir n Es Par\nFinAlgoritmo", "`n MOD 2 = 0`"),
        ("Algoritmo p\nSi a > 1 AND a < 3 Entonces\nFinSi\nFinAlgoritmo", "write `Y`"),
        ("Algoritmo p\nEscribir(1, 2)\nFinAlgoritmo", "`Escribir a, b`"),
        ("Algoritmo p\na <- 2,5\nFinAlgoritmo", "write a point"),
        ("Algoritmo p\nMientras 1 > 2 Hacer\nEscribir 1\nFinAlgoritmo", "with `FinMientras`"),
        ("Algoritmo p\nPara i <- 1 Hasta 3 Hacer\nEscribir i\nFinAlgoritmo", "with `FinPara`"),
        ("Algoritmo p\nSegun 1 Hacer\n1: Escribir 1\nEscribir 2\nFinAlgoritmo", "with `FinSegun`"),
        (
            "Algoritmo p\nMientras 1 > 2 Entonces\nFinMientras\nFinAlgoritmo",
            "`Entonces` goes with `Si`",
        ),
        ("Algoritmo p\nSi 1 > 0 Entonces\nSi No\nFinSi\nFinAlgoritmo", "write `SiNo`"),
        ("Algoritmo p\nMientras Que 1 > 2 Hacer\nFinMientras\nFinAlgoritmo", "leave out `Que`"),
        ("Algoritmo p\nPara i <- 1 Hasta 9 Paso 2 Hacer\nFinPara\nFinAlgoritmo", "Con Paso 2"),
        ("Algoritmo p\nPara i <- 9 Hasta n Paso -1 Hacer\nFinPara\nFinAlgoritmo", "Con Paso 2"),
        ("Algoritmo p\nDefinir x, y Como Entero\nFinAlgoritmo", "another name"),
        ("Algoritmo p\ny <- 1\nFinAlgoritmo", "another name"),
        ("Algoritmo p\nDefinir a Como Int\nFinAlgoritmo", "the types are"),
        ("Algoritmo p\nDimension m[3, 3]\nm[1][1] <- 2\nFinAlgoritmo", "one pair of brackets"),
        ("Algoritmo p\nv[1] <- 3\nFinAlgoritmo", "Dimension v[10]"),
        ("Algoritmo p\na <- 1\nEscribir \"a: \" + a\nFinAlgoritmo", "with commas"),
        ("Funcion r <- f\nRetornar 1\nFinFuncion\nAlgoritmo p\n\nFinAlgoritmo", "name the result"),
    ];
    assert_advice("psc", &cases);
}
