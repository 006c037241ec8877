program recursiveFibonacci;
vars {
    int n;
}

int func fibonacci(int k)
vars int answer;
{
    if (k < 2) then {
        answer = k;
    } else {
        answer = fibonacci(k - 1) + fibonacci(k - 2);
    }
    return(answer);
}

main() {
    input(n);
    print(fibonacci(n));
}
end
