serve-address = El laboratorio está en { $link }
serve-only-this-computer = Solo se puede entrar desde esta computadora.
serve-open-to-network = Está ABIERTO A LA RED: cualquiera que pueda conectarse a esta computadora puede ejecutar programas en ella, sin contraseña.
serve-address-for-pupils = Los estudiantes abren http://DIRECCIÓN:{ $port }/, con la dirección IP de esta computadora.
serve-how-to-stop = Presiona Ctrl+C para detenerlo.
serve-not-an-address = indica una dirección IP, como 0.0.0.0
serve-cannot-listen = no se puede usar el puerto { $port } de { $host }: { $reason }; prueba con otro `--port`

serve-built-without-program = este polyc se compiló sin el laboratorio, porque no se encontró { $program }
serve-built-with-failure = este polyc se compiló sin el laboratorio, porque { $program } falló: { $reason }
serve-built-with-bad-file = este polyc se compiló sin el laboratorio, por este error: { $reason }
serve-install-node = instala Node.js 20 o posterior, con npm, y vuelve a compilar o a instalar polyc

serve-program-too-large = el laboratorio acepta programas de hasta { $kibibytes } KiB
serve-use-polyc-run = ejecútalo con `polyc run`
serve-more-quadruples = … y más, que puedes ver con `polyc ir`
serve-foreign-request = El laboratorio solo responde a su propia página, abierta con la dirección de esta computadora.
serve-busy = El laboratorio está muy ocupado. Vuelve a intentarlo en un momento.
serve-failed = polyc falló. Por favor, avisa a quienes lo mantienen y envíales el programa.
serve-damaged-world = El mundo de Doggy está dañado. Empieza uno nuevo.
serve-two-to-four-programs = Compara de dos a cuatro programas.
