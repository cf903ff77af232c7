package dev.centers.processor.read.program;

import dev.centers.processor.ir.Callback;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Method;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads what only the class files of a library can tell. */
public interface CompiledCode {
  /** After the name of a class, stands for the lambdas that are written in it. */
  String LAMBDA = "$$Lambda";

  /**
   * Returns the body of a method that has bytecode.
   *
   * @throws dev.centers.processor.ir.Refusal if the intermediate form cannot express it
   */
  Function body(SourceMethod method);

  /** Returns what a call runs on an object of a compiled class; null if it cannot be one. */
  @Nullable Method implementationIn(SourceMethod method, String binaryName);

  /** Returns what a call may run on the objects of all compiled classes that can be found. */
  List<Method> implementations(SourceMethod method);

  /**
   * Returns the binary names of classes that, with their subclasses, cover what a field may hold;
   * or null if no more is known than its type.
   */
  @Nullable Set<String> classesIn(Field field);

  /** Returns the like for what a method may return. */
  @Nullable Set<String> classesReturnedBy(SourceMethod method);

  /** Returns the lambda that a static final field always holds, if that captures nothing. */
  Expr.@Nullable Lambda lambdaIn(Field constant);

  /** Returns the lambdas that implement a method, in a class and those that share its file. */
  List<Callback> lambdasIn(String host, SourceMethod method);
}
