/* Real arithmetic and sqrt: n bodies (at most 100) attract each other in space.
   Reads n and a number of steps, and prints the final kinetic energy in thousandths. */
#include <math.h>
#include <stdio.h>

static const double dt = 0.0078125, softening = 0.25;
static double x[101], y[101], z[101], vx[101], vy[101], vz[101], mass[101];
static long n;

static void place(void) {
    for (long i = 1; i <= n; i++) {
        x[i] = i * 7 % 11;
        y[i] = i * 5 % 13;
        z[i] = i * 3 % 17;
        vx[i] = vy[i] = vz[i] = 0.0;
        mass[i] = 1 + i % 3;
    }
}

static void advance(void) {
    for (long i = 1; i < n; i++) {
        for (long j = i + 1; j <= n; j++) {
            double dx = x[j] - x[i], dy = y[j] - y[i], dz = z[j] - z[i];
            double squared = dx * dx + dy * dy + dz * dz + softening;
            double pull = dt / (squared * sqrt(squared));
            vx[i] += dx * mass[j] * pull;
            vy[i] += dy * mass[j] * pull;
            vz[i] += dz * mass[j] * pull;
            vx[j] -= dx * mass[i] * pull;
            vy[j] -= dy * mass[i] * pull;
            vz[j] -= dz * mass[i] * pull;
        }
    }
    for (long i = 1; i <= n; i++) {
        x[i] += dt * vx[i];
        y[i] += dt * vy[i];
        z[i] += dt * vz[i];
    }
}

static double kinetic_energy(void) {
    double energy = 0.0;
    for (long i = 1; i <= n; i++) {
        energy += 0.5 * mass[i] * (vx[i] * vx[i] + vy[i] * vy[i] + vz[i] * vz[i]);
    }
    return energy;
}

int main(void) {
    long steps;
    if (scanf("%ld %ld", &n, &steps) != 2) return 1;
    place();
    for (long step = 1; step <= steps; step++) advance();
    printf("%ld\n", (long)(kinetic_energy() * 1000));
    return 0;
}
