package dev.centers.processor.random;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.centers.Evaluator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Generates, compiles and tries the programs of a range of seeds. */
final class Campaign {
  private static final int BATCH_SIZE = 100;
  private static final int FINDINGS_SHOWN = 20;

  private Campaign() {}

  /** Returns what was found. The files of a batch with findings stay in {@code folder}. */
  static Tally run(Route route, Path folder, long firstSeed, int count) throws IOException {
    var tally = new Tally();
    long end = firstSeed + count;
    for (long seed = firstSeed; seed < end; seed += BATCH_SIZE) {
      int found = tally.findings.size();
      Path home = folder.resolve("from" + seed);
      var batch = new Batch(route, home, tally.findings);
      List<Program> compiled =
          batch.compile(programs(route, seed, Math.min(end, seed + BATCH_SIZE)));
      tryAll(batch, compiled, UnaryOperator.identity(), tally);
      if (tally.findings.size() == found) {
        MoreFiles.deleteRecursively(home, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    }
    return tally;
  }

  static List<Program> programs(Route route, long firstSeed, long endSeed) {
    return LongStream.range(firstSeed, endSeed).mapToObj(seed -> new Program(seed, route)).toList();
  }

  static void tryAll(
      Batch batch, List<Program> compiled, UnaryOperator<Evaluator> tampering, Tally tally)
      throws IOException {
    try (var loader = batch.loader()) {
      compiled.forEach(program -> new Trial(program, batch.route, loader, tally).run(tampering));
    }
  }

  /** Lists the findings in the shortest programs, and prints the shortest of all. */
  static String describe(List<Finding> findings) {
    List<Finding> shortest =
        findings.stream()
            .sorted(Comparator.comparingInt(finding -> finding.program().toString().length()))
            .limit(FINDINGS_SHOWN)
            .toList();
    return shortest.stream().map(finding -> finding + "\n").collect(Collectors.joining())
        + (shortest.isEmpty() ? "" : shortest.get(0).program());
  }
}
