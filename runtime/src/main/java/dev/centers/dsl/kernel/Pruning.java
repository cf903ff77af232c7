package dev.centers.dsl.kernel;

import static dev.centers.dsl.kernel.Kernel.FIRST_PART;

import dev.centers.dsl.kernel.Kernel.Output;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Cuts a kernel down to what some of its results need. A register is used again once its number has
 * been read for the last time, so that a block stays in the cache.
 */
final class Pruning {
  /** What a kernel may be asked for. */
  enum Result {
    VALUE,
    SLOPES,
    CURVATURES
  }

  private static final int NEVER = -1;
  private static final int AT_END = Integer.MAX_VALUE;

  private final Kernel whole;
  private final int root;
  private final int[] lastRead;
  private final int[] renamed;
  private final BitSet taken = new BitSet();

  private Pruning(Kernel whole) {
    this.whole = whole;
    root = FIRST_PART + whole.parts - 1;
    lastRead = new int[whole.registers];
    renamed = new int[whole.registers];
    Arrays.fill(lastRead, NEVER);
    Arrays.setAll(renamed, register -> register);
  }

  /** Returns a kernel for these results. Its inputs and its value keep their registers. */
  static Kernel of(Kernel whole, Result... wanted) {
    return new Pruning(whole).keep(List.of(wanted));
  }

  private Kernel keep(List<Result> wanted) {
    List<Output> outputs =
        whole.outputs.stream()
            .filter(output -> wanted.contains(output.isFirst() ? Result.SLOPES : Result.CURVATURES))
            .toList();
    outputs.forEach(output -> lastRead[output.register()] = AT_END);
    lastRead[root] = wanted.contains(Result.VALUE) ? AT_END : lastRead[root];
    findLastReads();
    var kernel = new Kernel(whole.order, whole.parts);
    for (int k = 0; k < whole.instructions.size(); k++) {
      Instruction instruction = whole.instructions.get(k);
      if (lastRead[instruction.target()] != NEVER) {
        kernel.instructions.add(rename(instruction, k));
        kernel.registers = Math.max(kernel.registers, taken.length());
      }
    }
    outputs.forEach(
        output -> kernel.output(renamed[output.register()], output.by(), output.andBy()));
    return kernel;
  }

  private void findLastReads() {
    taken.set(0, root + 1);
    for (int k = whole.instructions.size() - 1; k >= 0; k--) {
      Instruction instruction = whole.instructions.get(k);
      taken.set(instruction.target(), instruction.target() == root);
      if (lastRead[instruction.target()] != NEVER) {
        for (int operand : instruction.operands()) {
          lastRead[operand] = Math.max(lastRead[operand], k);
        }
      }
    }
    // No instruction writes these, so they must last for the next run.
    taken.stream().filter(register -> register != root).forEach(r -> lastRead[r] = AT_END);
  }

  private Instruction rename(Instruction old, int place) {
    for (int operand : old.operands()) {
      if (lastRead[operand] == place && operand != root) {
        taken.clear(renamed[operand]);
      }
    }
    int target = old.target() == root ? root : taken.nextClearBit(0);
    taken.set(target);
    renamed[old.target()] = target;
    return old.on(target, renamed[old.a()], renamed[old.b()], renamed[old.c()]);
  }
}
