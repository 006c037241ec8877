program matrixProduct;
vars {
    int a[2][3], b[3][2], i;
}

int func entry(int row, int column)
vars int sum, k;
{
    sum = 0;
    k = 0;
    while (k < 3) do {
        sum = sum + a[row][k] * b[k][column];
        k = k + 1;
    }
    return(sum);
}

main() {
    i = 0;
    while (i < 2) do {
        input(a[i][0], a[i][1], a[i][2]);
        i = i + 1;
    }
    i = 0;
    while (i < 3) do {
        input(b[i][0], b[i][1]);
        i = i + 1;
    }

    i = 0;
    while (i < 2) do {
        print(entry(i, 0), entry(i, 1));
        i = i + 1;
    }
}
end
