world-no-top = un mundo empieza con su borde superior, como `+---+---+`
world-no-bottom = el dibujo termina aquí, sin su borde inferior
world-too-large = un mundo tiene como máximo { $most } columnas y { $most } filas
world-no-doggy = Doggy no está en este mundo; pon `>`, `v`, `<` o `^` en una casilla
world-second-doggy = este es un segundo Doggy, y un mundo tiene exactamente uno
world-empty-line = hay una línea vacía dentro del dibujo
world-left-gap = hay un hueco en el borde izquierdo
world-border-gap = hay un hueco en el borde
world-tab = una tabulación no significa nada en un mundo, que solo lleva espacios y `+ - | * B > v < ^`
world-odd-character = { $character } no significa nada en un mundo, que solo lleva espacios y `+ - | * B > v < ^`
world-short-row =
    esta fila es muy corta, o tiene un hueco en el borde derecho: tiene { $length ->
        [one] 1 carácter
       *[other] { $length } caracteres
    } y necesita { $wanted }
world-long-row = esta fila es muy larga: tiene { $length } caracteres y necesita { $wanted }
world-no-corner = cada esquina de una casilla es un `+`
world-half-wall = entre dos esquinas va `---` si hay pared, o tres espacios si no la hay
world-between-cells = esto está entre dos casillas, donde solo puede ir un `|` o un espacio
world-wall-in-cell = una pared no puede estar dentro de una casilla, que mide tres caracteres de ancho
world-twice-in-cell = en una casilla, { $character } puede aparecer una sola vez
