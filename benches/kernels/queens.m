program queens;
vars {
    int n, columns[20], rising[40], falling[40];
}

int func solutions(int row)
vars int column, count;
{
    if (row == n) then {
        count = 1;
    } else {
        count = 0;
        column = 0;
        while (column < n) do {
            if (columns[column] == 0) then {
                if (rising[row + column] == 0) then {
                    if (falling[row - column + n] == 0) then {
                        columns[column] = 1;
                        rising[row + column] = 1;
                        falling[row - column + n] = 1;
                        count = count + solutions(row + 1);
                        columns[column] = 0;
                        rising[row + column] = 0;
                        falling[row - column + n] = 0;
                    }
                }
            }
            column = column + 1;
        }
    }
    return(count);
}

main() {
    input(n);
    print(solutions(0));
}
end
