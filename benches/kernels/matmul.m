program matmul;
vars {
    float a[600][600], b[600][600], c[600][600];
    int n;
}

void func fill(int size)
vars int i, j;
{
    i = 0;
    while (i < size) do {
        j = 0;
        while (j < size) do {
            a[i][j] = (i - j) * 0.5;
            b[i][j] = (i + j) * 0.25;
            j = j + 1;
        }
        i = i + 1;
    }
    return;
}

void func multiply(int size)
vars int i, j, k; float sum;
{
    i = 0;
    while (i < size) do {
        j = 0;
        while (j < size) do {
            sum = 0.0;
            k = 0;
            while (k < size) do {
                sum = sum + a[i][k] * b[k][j];
                k = k + 1;
            }
            c[i][j] = sum;
            j = j + 1;
        }
        i = i + 1;
    }
    return;
}

int func countPositive(int size)
vars int i, j, count;
{
    count = 0;
    i = 0;
    while (i < size) do {
        j = 0;
        while (j < size) do {
            if (c[i][j] > 0.0) then {
                count = count + 1;
            }
            j = j + 1;
        }
        i = i + 1;
    }
    return(count);
}

main() {
    input(n);
    fill(n);
    multiply(n);
    print(countPositive(n));
}
end
