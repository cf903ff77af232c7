#include "../model.h"

static const double HIGHEST_MEAN = 0.5;
static int length;
static double *target;

Rows set_up(int variables) {
  length = variables;
  target = malloc(length * sizeof *target);
  for (int j = 0; j < length; j++) target[j] = 1 + sin(0.37 * j);
  return (Rows){length, 0};
}

double objective(const double *x, double *gradient) {
  double sum = 0;
  for (int j = 0; j < length; j++) {
    sum += (x[j] - target[j]) * (x[j] - target[j]);
    if (gradient) gradient[j] = 2 * (x[j] - target[j]);
  }
  return sum;
}

void constraints(const double *x, double *rows) {
  double sum = 0;
  for (int j = 0; j < length - 1; j++) rows[j] = x[j] * x[j] + x[j + 1] * x[j + 1] - 1;
  for (int j = 0; j < length; j++) sum += x[j];
  rows[length - 1] = sum - HIGHEST_MEAN * length;
}

void jacobian(const double *x, Entries *out) {
  for (int j = 0; j < length - 1; j++) put(out, j, j, 2 * x[j]), put(out, j, j + 1, 2 * x[j + 1]);
  for (int j = 0; j < length; j++) put(out, length - 1, j, 1);
}

void hessian(const double *x, double weight, const double *y, Entries *out) {
  for (int j = 0; j < length; j++) {
    put(out, j, j, 2 * (weight + (j > 0 ? y[j - 1] : 0) + (j < length - 1 ? y[j] : 0)));
  }
}
