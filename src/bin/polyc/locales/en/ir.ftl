# `polyc ir`

ir-no-source = `--source` needs a source file, and this holds only quadruples
