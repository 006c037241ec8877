ir-no-source = `--source` necesita el código fuente, y esto solo contiene cuádruplos
