package dev.centers.processor.read.program;

import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what only the class files of a library can tell. */
public interface CompiledCode {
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
}
