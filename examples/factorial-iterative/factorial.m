program iterativeFactorial;
vars {
    int n;
}

int func factorial(int k)
vars int product;
{
    product = 1;
    while (k > 1) do {
        product = product * k;
        k = k - 1;
    }
    return(product);
}

main() {
    input(n);
    print(factorial(n));
}
end
