package dev.centers.processor.ir;

import java.util.Locale;

/** Every error and warning of the processor. */
public enum Message {
  // The annotations.
  TWO_OBJECTIVES("%s is a second @Objective, after %s; keep one, or add them in one method"),
  TWO_FITS("%s and %s are both objectives; keep one, or return all the residuals from one method"),
  TWO_ROLES("%s has more than one of @Objective, @Residuals, @Inequality and @Equality; keep one"),
  LOSS_SCALE("the scale of the @Residuals %s is %s; it must be from 1e-150 to 1e150"),
  RETURN_TYPE("%s returns %s, but an %s must return %s"),
  PARAMETERS("%s must take no parameters, or one double[] of all the variables"),
  MIXED_STYLES(
      "%s mixes the two styles: either the variables are @Variable fields and no method has"
          + " parameters, or there is no @Variable and every method takes double[] x"),
  NO_VARIABLES(
      "%s has no variables: mark fields with @Variable, or let the methods take double[] x"),
  VARIABLE_TYPE(
      "the @Variable %s is %s; it must be double, int, long, boolean or an enum with constants, an array of one of those with up to two dimensions, or a single Double, Integer, Long or Boolean"),
  CATALOGUE_TYPE("the @Variable %s is %s, but among is for numbers"),
  VARIABLE_MODIFIER("the @Variable %s must not be %s, since each solution is written to it"),
  VARIABLE_BOUNDS("the @Variable %s has min = %s and max = %s, which leave it no value"),
  LIMIT("the %s of the @Variable %s names \"%s\", which %s"),
  LIMIT_VARIES("depends on a variable, so that the limit must be an @Inequality"),
  INCLUDE_STATIC("the @Include %s must not be static, since parts belong to one model"),
  INCLUDE_STYLE(
      "%s has @Include, which needs the variables to be @Variable fields and not a double[] x"),
  FAMILY_ARRAY(
      "%s must be a new boolean[] whose elements are set here, in this method, and which is then returned"),
  NOT_ROWS(
      "a boolean %s must be comparisons (%s) joined by &&, but has %s; return a double that is"
          + " %s where the constraint holds"),
  ROWS_DIFFER(
      "a variable decides here which comparisons are made, but a boolean constraint must have the same number of them at every point. Let only data decide, or return a double"),
  RULE("the @Derivative %s %s"),

  // The bodies.
  OPAQUE(
      "cannot differentiate %s: %s. Compile its source with the model or mark it @Differentiable in"
          + " its own project, give it a @Derivative rule, or call it from a @Numeric method"),
  UNKNOWN_RECEIVER(
      "cannot differentiate %s on %s: what implements it is not known. It must be a class or a"
          + " repeatable lambda whose source is compiled with the model, and not one that andThen or"
          + " compose made beforehand. Or give it a @Derivative rule, or call it from a @Numeric method"),
  NO_RULE("%s has no @Derivative with by = %s, but that argument depends on a variable"),
  RULE_OPERAND(
      "%s has @Derivative rules, which cover only variables in its parameters that are doubles or arrays of doubles"),
  LAMBDA(
      "cannot differentiate %s: it is given a lambda that uses a variable. Write a loop, or call it"
          + " from a @Numeric method"),
  HELD_LAMBDA(
      "%s may run an inner class or an override in %s that reads a @Variable, and would see only"
          + " its start. Call a method of your own type instead"),
  FIELD_WRITE(
      "%s is written with a value that depends on a variable, but comes from %s, so it may be part"
          + " of the model, which a solve never changes. Write to a copy"),
  UNCLEARED(
      "%s is given a value that depends on a variable, and would keep it for the next evaluation."
          + " Clear it first, or use a local collection"),
  LEFTOVER(
      "%s holds what an earlier evaluation has left there: %s reads it, but has not filled it. Each"
          + " formula must compute what it needs"),
  VARIABLE_WRITE("%s is a @Variable, which only the solver may change. Use a local copy"),
  NOT_HELD(
      "the @Variable %s is in an object that no instance field of the model leads to, so it is not part of the problem. Hold the object in one"),
  CONSTRUCTOR_WRITE(
      "the constructor of a record runs twice if it is"
          + " given variables, but this one %s. Do that in a method"),
  BITS("the bits of a variable are made into a number again here, which has no derivative"),
  STATE(
      "%s is both changed and read while %s is evaluated, so the same point need not give the same"
          + " value. Use a local variable"),
  RANDOM(
      "%s gives another value at each call, so the model is not a function of its variables. Draw"
          + " the numbers beforehand and keep them in a field"),
  FLOAT("a float cannot carry a variable, as its rounding would stall the solver; use double"),
  UNSUPPORTED("%s cannot be differentiated; %s"),
  TOO_LARGE(
      "%s is too large or too deeply nested to differentiate; split it into methods or loops"),

  ONE_OF_MANY(
      "%s was left out, as a large one among the many implementations of %s. Declare the field"
          + " that holds the object with the object's own class"),
  TOO_MUCH(
      "%s passes variables through more code of a library than can be differentiated in one build."
          + " Give the library's method a @Derivative rule, or call it from a @Numeric method"),

  // The build.
  UNRESOLVED("%s"),
  NO_SOURCE(
      "the source of %s is not part of this compilation. Compile it with the model, or mark it"
          + " @Differentiable in its own project"),
  KOTLIN(
      "%s is a kapt stub of a Kotlin class, and has no real method bodies. State the problem in the"
          + " Centers DSL (dev.centers.dsl), or write the model in Java"),
  STALE(
      "%s has changed, but %s holds derivatives of its old code and is not being generated again. Compile the model with it, or rebuild the project"),
  INTERNAL("the Centers processor failed on %s, which is a bug in it: %s"),
  CANNOT_WRITE("cannot write %s: %s"),

  // Warnings.
  NO_TREES(
      "%s was generated by a compiler that does not show method bodies to processors (such as ecj,"
          + " in Eclipse and VS Code), so it cannot run. Build with javac, through Maven or Gradle"),
  EXACT_COMPARISON(
      "%s on a variable holds at single points, where the derivative is that of the branch taken;"
          + " give that branch the function's slope as well as its value"),
  PIECEWISE_CONSTANT(
      "%s depends on the variables only through comparisons or rounding, so its derivative is 0 and"
          + " gives the solver no direction. For a whole number, make the @Variable an int; for a list of sizes, use @Variable(among)"),
  NO_ADAPTER("%s gets no adapter, since %s"),
  NOTHING_INCLUDED(
      "the @Include %s holds no class with constraints that is known to this compilation"),
  HELD_OBJECTIVE(
      "%s holds objects with variables, but their %s is not part of this problem; call it from a"
          + " method of %s"),
  HELD_CONSTRAINT(
      "%s holds objects with variables, but their %s is not part of this problem; mark the fields"
          + " that lead to them @Include, or call it from a method of %s"),

  // Notes.
  UNRELAXED("the search will try each value of %s in turn, since it %s");

  private final String text;

  Message(String text) {
    this.text = text;
  }

  public String format(Object... arguments) {
    return String.format(Locale.ROOT, text, arguments);
  }
}
