program search;
vars {
    int numbers[100], count, filled, target, position;
}

int func find(int wanted)
vars int i, foundAt;
{
    foundAt = 0 - 1;
    i = 0;
    while (i < count & foundAt < 0) do {
        if (numbers[i] == wanted) then {
            foundAt = i;
        }
        i = i + 1;
    }
    return(foundAt);
}

main() {
    input(count);
    filled = 0;
    while (filled < count) do {
        input(numbers[filled]);
        filled = filled + 1;
    }

    input(target);
    position = find(target);
    if (position < 0) then {
        print("Not found");
    } else {
        print("Found at position", position);
    }
}
end
