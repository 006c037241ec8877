/* Floats: counts the points of an n x n grid that stay in the Mandelbrot set for 100 steps. */
#include <stdio.h>

int main(void) {
    long n, inside = 0;
    if (scanf("%ld", &n) != 1) return 1;
    double spacing = 2.5 / n;
    for (long row = 0; row < n; row++) {
        double cy = row * spacing - 1.25;
        for (long column = 0; column < n; column++) {
            double cx = column * spacing - 2.0;
            double x = 0.0, y = 0.0, xx = 0.0, yy = 0.0;
            long steps = 0;
            while (steps < 100 && xx + yy <= 4.0) {
                y = 2.0 * x * y + cy;
                x = xx - yy + cx;
                xx = x * x;
                yy = y * y;
                steps++;
            }
            if (steps == 100) inside++;
        }
    }
    printf("%ld\n", inside);
    return 0;
}
