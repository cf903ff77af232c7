#include "../model.h"

static const double RADIATION = 2;
static int side, cells;
static double spacing, *heat;

Rows set_up(int variables) {
  side = lround(cbrt(variables));
  cells = variables;
  spacing = 1.0 / (side + 1);
  heat = malloc(cells * sizeof *heat);
  for (int cell = 0; cell < cells; cell++) {
    heat[cell] = 25 + 20 * sin(3 * M_PI * (cell % side + 1) / (side + 1));
  }
  return (Rows){0, 0};
}

double objective(const double *x, double *gradient) {
  double energy = 0, area = spacing * spacing;
  for (int cell = 0; cell < cells; cell++) {
    double t = x[cell], cube = t * t * t;
    energy += 3 * t * t + area * (RADIATION * cube - heat[cell]) * t;
    if (gradient) gradient[cell] = spacing * (6 * t + area * (4 * RADIATION * cube - heat[cell]));
    for (int stride = 1; stride < cells; stride *= side) {
      if (cell / stride % side == 0) continue;
      energy -= t * x[cell - stride];
      if (gradient) {
        gradient[cell] -= spacing * x[cell - stride];
        gradient[cell - stride] -= spacing * t;
      }
    }
  }
  return spacing * energy;
}

void constraints(const double *x, double *rows) {}

void jacobian(const double *x, Entries *out) {}

void hessian(const double *x, double weight, const double *y, Entries *out) {
  for (int cell = 0; cell < cells; cell++) {
    double radiated = 12 * RADIATION * spacing * spacing * x[cell] * x[cell];
    put(out, cell, cell, weight * spacing * (6 + radiated));
    for (int stride = 1; stride < cells; stride *= side) {
      if (cell / stride % side > 0) put(out, cell, cell - stride, -weight * spacing);
    }
  }
}
