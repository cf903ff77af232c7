package dev.centers.benchmarks.survey;

import dev.centers.benchmarks.Table;
import dev.centers.benchmarks.survey.Verdict.Kind;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Draws public methods from libraries, each library in turn, and prints how many the processor gets
 * right. Runs in the module's folder, with the processor on the class path.
 *
 * <p>The arguments are {@code practice} or {@code held-out}, the number of methods, the seed, and
 * then the numbers of the only samples to judge, if not all. The models stay in {@code
 * target/survey}.
 */
public final class Survey {
  private static final Path FOLDER = Path.of("target", "survey");

  private final Map<Library, Draw> draws = new EnumMap<>(Library.class);
  private final Map<Library, List<Kind>> outcomes = new EnumMap<>(Library.class);
  private final Trial trial;

  private Survey(boolean heldOut, long seed) throws IOException {
    List<Path> jars;
    try (var files = Files.list(FOLDER.resolve("jars"))) {
      jars = files.sorted().toList();
    }
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      urls.add(jar.toUri().toURL());
    }
    var loader = new URLClassLoader(urls.toArray(URL[]::new));
    trial = new Trial(jars, loader);
    for (Library library : Library.values()) {
      if (library.heldOut == heldOut) {
        draws.put(library, new Draw(library, library.publicClasses(jars, loader), seed));
      }
    }
  }

  public static void main(String[] arguments)
      throws IOException, InterruptedException, ReflectiveOperationException {
    List<String> given = List.of(arguments);
    String set = given.isEmpty() ? "held-out" : given.get(0);
    if (!Set.of("held-out", "practice").contains(set)) {
      throw new IllegalArgumentException("the set is held-out or practice, not " + set);
    }
    int count = given.size() > 1 ? Integer.parseInt(given.get(1)) : 100;
    long seed = given.size() > 2 ? Long.parseLong(given.get(2)) : 1;
    var survey = new Survey(set.equals("held-out"), seed);
    PrintStream out = System.out;
    PrintStream err = System.err;
    // Some libraries print when they dislike their arguments.
    var silence = new PrintStream(OutputStream.nullOutputStream());
    System.setOut(silence);
    System.setErr(silence);
    try {
      survey.run(FOLDER.resolve(set), count, given.stream().skip(3).toList(), out);
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    survey.printTable();
    // A library may have left threads running.
    System.exit(survey.all().contains(Kind.WRONG) ? 1 : 0);
  }

  private void run(Path folder, int count, List<String> only, PrintStream out)
      throws IOException, InterruptedException, ReflectiveOperationException {
    Deque<Draw> turns = new ArrayDeque<>(draws.values());
    for (int number = 0; number < count && !turns.isEmpty(); ) {
      Draw draw = turns.remove();
      Optional<Sample> drawn = draw.next();
      if (drawn.isEmpty()) {
        continue;
      }
      Sample sample = drawn.get();
      Path home = folder.resolve(String.valueOf(number));
      if (!trial.write(sample, home)) {
        draw.passedOver++;
        turns.addFirst(draw);
        continue;
      }
      if (only.isEmpty() || only.contains(String.valueOf(number))) {
        Verdict verdict = trial.judge(sample, home);
        outcomes.computeIfAbsent(sample.library(), key -> new ArrayList<>()).add(verdict.kind());
        out.println(number + " " + verdict.kind() + " " + sample.name());
        out.print(verdict.detail().indent(4));
      }
      turns.add(draw);
      number++;
    }
  }

  private void printTable() {
    Table.line("");
    Table.header("Library", "Right", "Refused", "Wrong", "Passed over");
    draws.forEach(
        (library, draw) ->
            printRow(library.name(), outcomes.getOrDefault(library, List.of()), draw.passedOver));
    printRow("All", all(), draws.values().stream().mapToInt(draw -> draw.passedOver).sum());
  }

  private List<Kind> all() {
    return outcomes.values().stream().flatMap(List::stream).toList();
  }

  private static void printRow(String name, List<Kind> kinds, int passedOver) {
    Table.line(
        "| %s | %d | %d | %d | %d |",
        name,
        Collections.frequency(kinds, Kind.RIGHT),
        Collections.frequency(kinds, Kind.REFUSED),
        Collections.frequency(kinds, Kind.WRONG),
        passedOver);
  }
}
