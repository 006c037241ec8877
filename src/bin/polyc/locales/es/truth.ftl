truth-check-some-outputs = nota: para revisar solo algunas salidas, ponlas en una tabla y usa `--expect`
