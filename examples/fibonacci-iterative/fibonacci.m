program iterativeFibonacci;
vars {
    int n, current, next, sum;
}

main() {
    input(n);
    current = 0;
    next = 1;
    while (n > 0) do {
        print(current);
        sum = current + next;
        current = next;
        next = sum;
        n = n - 1;
    }
}
end
