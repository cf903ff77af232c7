#include "../model.h"

static const double MESHING = 0.45, REACTIVE_SHARE = 0.3;

/* With voltages u and v at a line's ends and an angle d across it, a line adds
   uu u^2 + vv v^2 + u v (cosine cos d + sine sin d) to each of five rows. */
typedef struct {
  int row;
  double uu, vv, cosine, sine;
} Term;

typedef struct {
  int from, to;
  double rating;
  Term terms[5];
} Line;

static int buses, generators, count, *site;
static int voltage, active, reactive; /* where each array of variables begins */
static double *load, *price;
static Line *lines;

static double random_share(unsigned index, unsigned purpose) {
  unsigned hash = (8 * index + purpose) * 0x9E3779B1u;
  hash = (hash ^ hash >> 15) * 0x85EBCA6Bu;
  return (hash >> 16) / 65536.0;
}

/* The rows of the balances are counted from 0 until the number of lines is known. */
static void connect(int from, int to) {
  double x = 0.01 + 0.05 * random_share(count, 4), r = x * (0.1 + 0.2 * random_share(count, 5));
  double g = r / (r * r + x * x), b = -x / (r * r + x * x), y = g * g + b * b;
  lines[count] = (Line){from, to, 1 + random_share(count, 6),
                        {{count, y, y, -2 * y, 0},
                         {2 * from, g, 0, -g, -b},
                         {2 * from + 1, -b, 0, b, -g},
                         {2 * to, 0, g, -g, b},
                         {2 * to + 1, 0, -b, b, g}}};
  count++;
}

Rows set_up(int variables) {
  int side = 2 * lround(sqrt(variables / 10.0));
  buses = side * side, generators = buses / 4;
  voltage = buses - 1, active = voltage + buses, reactive = active + generators;
  lines = malloc(2 * buses * sizeof *lines), load = malloc(buses * sizeof *load);
  site = malloc(generators * sizeof *site), price = malloc(generators * sizeof *price);
  for (int bus = 1; bus < buses; bus++) {
    int west = bus < side || (bus % side > 0 && random_share(bus, 0) < 0.5);
    connect(bus, west ? bus - 1 : bus - side);
    if (bus > side && bus % side > 0 && random_share(bus, 1) < MESHING) {
      connect(bus, west ? bus - side : bus - 1);
    }
  }
  for (Line *line = lines; line < lines + count; line++) {
    for (int k = 1; k < 5; k++) line->terms[k].row += count;
  }
  for (int bus = 0; bus < buses; bus++) load[bus] = 0.1 + 0.2 * random_share(bus, 2);
  for (int k = 0; k < generators; k++) {
    site[k] = 2 * side * (2 * k / side) + 2 * k % side;
    price[k] = 10 + 30 * random_share(k, 3);
  }
  return (Rows){count, 2 * buses};
}

typedef struct {
  double u, v, cosine, sine;
} State;

static State state(const double *x, const Line *line) {
  double d = x[line->from - 1] - (line->to > 0 ? x[line->to - 1] : 0);
  return (State){x[voltage + line->from], x[voltage + line->to], cos(d), sin(d)};
}

static double wave(Term t, State s) { return t.cosine * s.cosine + t.sine * s.sine; }

static double wave_slope(Term t, State s) { return t.sine * s.cosine - t.cosine * s.sine; }

double objective(const double *x, double *gradient) {
  double cost = 0;
  for (int j = 0; gradient && j < reactive + generators; j++) gradient[j] = 0;
  for (int k = 0; k < generators; k++) {
    cost += (price[k] + x[active + k]) * x[active + k];
    if (gradient) gradient[active + k] = price[k] + 2 * x[active + k];
  }
  return cost;
}

void constraints(const double *x, double *rows) {
  double *lack = rows + count;
  for (int bus = 0; bus < buses; bus++) {
    lack[2 * bus] = load[bus], lack[2 * bus + 1] = REACTIVE_SHARE * load[bus];
  }
  for (int k = 0; k < generators; k++) {
    lack[2 * site[k]] -= x[active + k], lack[2 * site[k] + 1] -= x[reactive + k];
  }
  for (Line *line = lines; line < lines + count; line++) {
    State s = state(x, line);
    rows[line - lines] = -line->rating * line->rating;
    for (Term *t = line->terms; t < line->terms + 5; t++) {
      rows[t->row] += t->uu * s.u * s.u + t->vv * s.v * s.v + s.u * s.v * wave(*t, s);
    }
  }
}

void jacobian(const double *x, Entries *out) {
  for (int k = 0; k < generators; k++) {
    put(out, count + 2 * site[k], active + k, -1);
    put(out, count + 2 * site[k] + 1, reactive + k, -1);
  }
  for (Line *line = lines; line < lines + count; line++) {
    State s = state(x, line);
    for (Term *t = line->terms; t < line->terms + 5; t++) {
      put(out, t->row, voltage + line->from, 2 * t->uu * s.u + s.v * wave(*t, s));
      put(out, t->row, voltage + line->to, 2 * t->vv * s.v + s.u * wave(*t, s));
      put(out, t->row, line->from - 1, s.u * s.v * wave_slope(*t, s));
      if (line->to > 0) put(out, t->row, line->to - 1, -s.u * s.v * wave_slope(*t, s));
    }
  }
}

void hessian(const double *x, double weight, const double *y, Entries *out) {
  for (int k = 0; k < generators; k++) put(out, active + k, active + k, 2 * weight);
  for (Line *line = lines; line < lines + count; line++) {
    State s = state(x, line);
    Term sum = {0};
    for (Term *t = line->terms; t < line->terms + 5; t++) {
      sum.uu += y[t->row] * t->uu, sum.vv += y[t->row] * t->vv;
      sum.cosine += y[t->row] * t->cosine, sum.sine += y[t->row] * t->sine;
    }
    int u = voltage + line->from, v = voltage + line->to, a = line->from - 1, b = line->to - 1;
    double slope = wave_slope(sum, s), bend = -s.u * s.v * wave(sum, s);
    put(out, u, u, 2 * sum.uu), put(out, v, v, 2 * sum.vv), put(out, u, v, wave(sum, s));
    put(out, u, a, s.v * slope), put(out, v, a, s.u * slope), put(out, a, a, bend);
    if (line->to > 0) {
      put(out, u, b, -s.v * slope), put(out, v, b, -s.u * slope);
      put(out, b, b, bend), put(out, a, b, -bend);
    }
  }
}
