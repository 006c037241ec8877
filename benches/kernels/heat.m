program heat;
vars {
    float plate[202][202], next[202][202];
    int n, steps;
}

void func fill(int size)
vars int i, j;
{
    i = 0;
    while (i < size + 2) do {
        j = 0;
        while (j < size + 2) do {
            plate[i][j] = 20.0;
            j = j + 1;
        }
        plate[i][0] = 100.0;
        i = i + 1;
    }
    return;
}

void func spread(int size)
vars int i, j;
{
    i = 1;
    while (i < size + 1) do {
        j = 1;
        while (j < size + 1) do {
            next[i][j] = 0.25 * (plate[i - 1][j] + plate[i + 1][j]
                               + plate[i][j - 1] + plate[i][j + 1]);
            j = j + 1;
        }
        i = i + 1;
    }
    i = 1;
    while (i < size + 1) do {
        j = 1;
        while (j < size + 1) do {
            plate[i][j] = next[i][j];
            j = j + 1;
        }
        i = i + 1;
    }
    return;
}

int func roundUp(float x)
vars int whole;
{
    whole = 0;
    while (whole < x) do {
        whole = whole + 1;
    }
    return(whole);
}

int func totalHeat(int size)
vars int i, j, total;
{
    total = 0;
    i = 1;
    while (i < size + 1) do {
        j = 1;
        while (j < size + 1) do {
            total = total + roundUp(plate[i][j]);
            j = j + 1;
        }
        i = i + 1;
    }
    return(total);
}

main() {
    input(n, steps);
    fill(n);
    while (steps > 0) do {
        spread(n);
        steps = steps - 1;
    }
    print(totalHeat(n));
}
end
