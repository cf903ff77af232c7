// The curve fits of dev.centers.benchmarks.fits, by Ceres with its automatic derivatives.
//
//   ceres CURVE POINTS ERROR < start, answer, xs and ys as raw doubles
//
// It prints the least CPU seconds in which Ceres comes within that relative error of the answer, or
// nothing if it never does. It tries both dense solvers, each at the loosest tolerance that is enough.
#include <ceres/ceres.h>

#include <cstdio>
#include <ctime>
#include <string>
#include <vector>

struct Saturation {
  static constexpr int kSize = 2;
  template <typename T> static T At(const T* p, double x) { return p[0] * x / (p[1] + x); }
};

struct Decay {
  static constexpr int kSize = 3;
  template <typename T> static T At(const T* p, double x) { return p[0] + p[1] * exp(-p[2] * x); }
};

struct DoseResponse {
  static constexpr int kSize = 4;
  template <typename T> static T At(const T* p, double x) {
    return p[0] + p[1] / (1.0 + exp(p[3] * (p[2] - x)));
  }
};

struct Spectrum {
  static constexpr int kSize = 8;
  template <typename T> static T At(const T* p, double x) {
    T u = (x - p[3]) / p[4];
    T v = (x - p[6]) / p[7];
    return p[0] + p[1] * x + p[2] * exp(-u * u) + p[5] * exp(-v * v);
  }
};

struct Ringing {
  static constexpr int kSize = 5;
  template <typename T> static T At(const T* p, double x) {
    return p[0] + p[1] * exp(-p[2] * x) * sin(p[3] * x + p[4]);
  }
};

using Vector = std::vector<double>;

// All the points are one residual block, which spares Ceres its work for each block.
template <typename Curve> struct Misfit {
  const Vector& xs;
  const Vector& ys;
  template <typename T> bool operator()(const T* p, T* errors) const {
    for (size_t i = 0; i < xs.size(); i++) errors[i] = Curve::At(p, xs[i]) - ys[i];
    return true;
  }
};

static Vector Read(size_t count) {
  Vector values(count);
  if (fread(values.data(), sizeof(double), count, stdin) != count) exit(1);
  return values;
}

static double Now() {
  timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

template <typename Curve> static void Measure(int points, double error) {
  const Vector start = Read(Curve::kSize), answer = Read(Curve::kSize);
  const Vector xs = Read(points), ys = Read(points);
  ceres::Solver::Options options;
  options.logging_type = ceres::SILENT;
  options.gradient_tolerance = 0;
  auto solves = [&] {
    Vector p = start;
    ceres::Problem problem;
    using Cost = ceres::AutoDiffCostFunction<Misfit<Curve>, ceres::DYNAMIC, Curve::kSize>;
    problem.AddResidualBlock(new Cost(new Misfit<Curve>{xs, ys}, points), nullptr, p.data());
    ceres::Solver::Summary summary;
    ceres::Solve(options, &problem, &summary);
    bool right = true;
    for (int j = 0; j < Curve::kSize; j++) right &= fabs(p[j] / answer[j] - 1) <= error;
    return right;
  };
  double fastest = INFINITY;
  for (auto solver : {ceres::DENSE_NORMAL_CHOLESKY, ceres::DENSE_QR}) {
    options.linear_solver_type = solver;
    bool right = false;
    for (int digits = 6; digits <= 16 && !right; digits += 2) {
      options.function_tolerance = options.parameter_tolerance = pow(10, -digits);
      right = solves();
    }
    double end = Now() + 0.5;
    for (int run = 0; right && (run < 2 || Now() < end); run++) {
      double began = Now();
      solves();
      fastest = fmin(fastest, Now() - began);
    }
  }
  if (fastest < INFINITY) printf("%.9f\n", fastest);
}

int main(int count, char** arguments) {
  if (count != 4) return 2;
  std::string curve = arguments[1];
  auto measure = curve == "Saturation"     ? Measure<Saturation>
                 : curve == "Decay"        ? Measure<Decay>
                 : curve == "DoseResponse" ? Measure<DoseResponse>
                 : curve == "Spectrum"     ? Measure<Spectrum>
                 : curve == "Ringing"      ? Measure<Ringing>
                                           : nullptr;
  if (measure == nullptr) return 2;
  measure(atoi(arguments[2]), atof(arguments[3]));
}
