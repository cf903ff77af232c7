package dev.centers.processor;

import java.util.Random;
import java.util.function.Supplier;

/** Writes random models whose few choices go through arithmetic, branches, jumps and arrays. */
final class ChoiceModels {
  private static final String MODEL =
      """
      package fixtures;

      import dev.centers.annotations.*;

      @SuppressWarnings({"centers", "cast"})
      class %s {
        enum Kind { A, B }

        final double[] sizes = {0.5, 1.25, 3}, table = {0.7, -1.1, 2.3};
        @Variable(min = 0, max = 2) int a;
        @Variable(min = -1, max = 1) long b;
        @Variable boolean p;
        @Variable boolean[] on = new boolean[2];
        @Variable(among = "sizes") double size = 3;
        @Variable Kind kind;

        @Objective
        double cost() {
          %s
        }

        @Inequality
        double limit() {
          %s
        }

        @Inequality
        boolean rule() {
          int i = 0;
          return %s;
        }

        double helper(boolean flag, int i, double s) {
          if (flag) return %s;
          s += 0.25;
          if (%s) return s;
          return %s;
        }
      }
      """;

  private final Random random;

  /** Whether the locals of a formula's body are in scope. */
  private boolean inBody;

  ChoiceModels(long seed) {
    random = new Random(seed);
  }

  String write(String name) {
    return MODEL.formatted(
        name,
        body(),
        body(),
        condition(1) + " || " + condition(0),
        number(1),
        condition(1),
        number(1));
  }

  private String body() {
    inBody = true;
    String loop = statement(2) + statement(2) + statement(1);
    inBody = false;
    return "double s = 0.5; int k = 1; boolean f = false; double[] t = new double[2]; int[] u = {1, 0};\n"
        + ("for (int i = 0; i < 2; i++) {\n" + loop + "}\n")
        + "return s + 0.5 * k + t[0] - 0.3 * t[1] + u[0] - 2 * u[1] - (f ? 1 : 2);";
  }

  private String statement(int depth) {
    int kind = random.nextInt(depth == 0 ? 7 : 12);
    return switch (kind) {
          case 0 -> "s += " + number(2) + ";";
          case 1 -> "s = " + number(2) + ";";
          case 2 -> any("k += ", "u[i] += ", "u[1 - i] = ") + whole(1) + ";";
          case 3 -> "t[i] += " + number(1) + ";";
          case 4 -> "t[1 - i] = " + number(1) + ";";
          case 5 -> "f = " + condition(1) + ";";
          case 6 -> "s -= helper(" + condition(0) + ", i, s);";
          case 7 -> "if (" + condition(1) + ") continue;";
          case 8, 9 -> "if (" + condition(1) + ") {" + statement(depth - 1) + statement(0) + "}";
          default ->
              "if (%s) {%s} else {%s}"
                  .formatted(condition(1), statement(depth - 1), statement(depth - 1));
        }
        + "\n";
  }

  private String number(int depth) {
    if (depth == 0) {
      return rarely(
          () -> any("table[a]", "table[kind.ordinal()]", "Math.floor(size)"),
          () ->
              any("size", "1.5", "table[i]", inBody ? "s" : "b", inBody ? "t[i]" : "a", whole(0)));
    }
    return switch (random.nextInt(6)) {
      case 0 -> "(" + number(depth - 1) + any(" + ", " - ", " * ") + number(depth - 1) + ")";
      case 1 -> "Math.sin(" + number(depth - 1) + ")";
      case 2 -> "0.5 * " + whole(depth);
      case 3 -> number(0);
      default -> choice(number(depth - 1), number(depth - 1));
    };
  }

  private String whole(int depth) {
    if (depth == 0) {
      return rarely(
          () -> any("(a / 2)", "(int) (b % 2)"),
          () -> any("a", "(int) b", "2", "i", inBody ? any("k", "u[i]") : "3"));
    }
    return random.nextBoolean()
        ? "(" + whole(depth - 1) + any(" + ", " - ", " * ") + whole(depth - 1) + ")"
        : choice(whole(depth - 1), whole(depth - 1));
  }

  private String choice(String then, String otherwise) {
    return "(" + condition(1) + " ? " + then + " : " + otherwise + ")";
  }

  private String condition(int depth) {
    if (depth == 0 || random.nextBoolean()) {
      return rarely(
          () -> any("(a > 0)", "(kind == Kind.A)"),
          () -> any("", "!") + any("p", "on[i]", "on[1 - i]", inBody ? "f" : "p"));
    }
    return "("
        + condition(0)
        + any(" && ", " || ", " ^ ", " == ", " & ", " | ")
        + condition(0)
        + ")";
  }

  /** A use that has no relaxation is rare, or no choice would stay relaxed. */
  private String rarely(Supplier<String> rare, Supplier<String> usual) {
    return (random.nextInt(25) == 0 ? rare : usual).get();
  }

  private String any(String... texts) {
    return texts[random.nextInt(texts.length)];
  }
}
