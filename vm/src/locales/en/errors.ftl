# Run-time errors.

int-range = whole numbers go from { $least } to { $most }
