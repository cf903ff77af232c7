package dev.centers.dsl.kernel;

import dev.centers.dsl.kernel.Kernel.Output;
import dev.centers.solver.limits.Workers;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/**
 * Runs the coming blocks of a large family on several threads. The caller still reads the results
 * block by block, so every sum is added up in the order that one thread would.
 */
public final class Lookahead {
  /** Runs nothing ahead. */
  public static final Lookahead NONE = new Lookahead(Workers.NONE);

  private static final int WIDTH = Registers.WIDEST;
  private static final int BLOCKS_A_TASK = 8;

  /** The results of so many blocks are held at once. */
  private static final int BLOCKS_AHEAD = 128;

  /** Fewer operations than this take less time than waking a thread. */
  private static final int LEAST_OPERATIONS = 200_000;

  private final Workers workers;
  private Registers[] lanes = {};

  /** By block and then by register, with an empty array for a register that is no result. */
  private double[][][] results = {};

  public Lookahead(Workers workers) {
    this.workers = workers;
  }

  boolean suits(Kernel kernel, int length) {
    return workers.lanes() > 1
        && length > BLOCKS_A_TASK * WIDTH
        && Math.min(length, BLOCKS_AHEAD * WIDTH) * (long) kernel.instructions.size()
            >= LEAST_OPERATIONS;
  }

  /**
   * Returns the registers of the block that begins at {@code start}. Ask for the blocks in order.
   *
   * @param root the part that is the family's value; only it and the kernel's outputs are returned
   * @param run loads the block that begins at a row, and runs the kernel on it
   */
  double[][] block(Kernel kernel, int root, int length, int start, ObjIntConsumer<Registers> run) {
    int block = start / WIDTH % BLOCKS_AHEAD;
    if (block == 0) {
      if (lanes.length == 0) {
        lanes =
            Stream.generate(() -> new Registers(WIDTH))
                .limit(workers.lanes())
                .toArray(Registers[]::new);
        results = new double[BLOCKS_AHEAD][0][];
      }
      int blocks = Math.min(BLOCKS_AHEAD, 1 + (length - start - 1) / WIDTH);
      workers.run(
          1 + (blocks - 1) / BLOCKS_A_TASK,
          (lane, task) -> {
            int end = Math.min(blocks, (task + 1) * BLOCKS_A_TASK);
            for (int next = task * BLOCKS_A_TASK; next < end; next++) {
              run.accept(lanes[lane], start + next * WIDTH);
              keep(lanes[lane], Kernel.FIRST_PART + root, next);
              for (Output output : kernel.outputs) {
                keep(lanes[lane], output.register(), next);
              }
            }
          });
    }
    return results[block];
  }

  private void keep(Registers registers, int register, int block) {
    int known = results[block].length;
    if (known <= register) {
      results[block] = Arrays.copyOf(results[block], registers.rows.length);
      Arrays.fill(results[block], known, registers.rows.length, new double[0]);
    }
    if (results[block][register].length == 0) {
      results[block][register] = new double[WIDTH];
    }
    System.arraycopy(registers.rows[register], 0, results[block][register], 0, WIDTH);
  }
}
