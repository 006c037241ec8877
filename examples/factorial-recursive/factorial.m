program recursiveFactorial;
vars {
    int n;
}

int func factorial(int k)
vars int answer;
{
    if (k < 2) then {
        answer = 1;
    } else {
        answer = k * factorial(k - 1);
    }
    return(answer);
}

main() {
    input(n);
    print(factorial(n));
}
end
