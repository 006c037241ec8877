program bubbleSort;
vars {
    int numbers[100], count, i;
}

void func sort()
vars int last, j, bigger;
{
    last = count - 1;
    while (last > 0) do {
        j = 0;
        while (j < last) do {
            if (numbers[j] > numbers[j + 1]) then {
                bigger = numbers[j];
                numbers[j] = numbers[j + 1];
                numbers[j + 1] = bigger;
            }
            j = j + 1;
        }
        last = last - 1;
    }
    return;
}

main() {
    input(count);
    i = 0;
    while (i < count) do {
        input(numbers[i]);
        i = i + 1;
    }

    sort();

    i = 0;
    while (i < count) do {
        print(numbers[i]);
        i = i + 1;
    }
}
end
