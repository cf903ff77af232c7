package dev.centers.benchmarks.fits;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Fits by Ceres, in a program of its own. ceres.cc describes what that reads and prints. */
final class Ceres {
  private static final Path SOURCE = Path.of("src", "main", "cpp", "ceres.cc");
  private static final Path PROGRAM = Path.of("target", "peers", "ceres");
  private static final Path DATA = Path.of("target", "peers", "ceres.data");
  private static final String BUILD =
      "g++ -std=c++17 -O3 -march=native -DNDEBUG -I/usr/include/eigen3 $0 -o $1 -lceres -lglog";

  private Ceres() {}

  static void build() throws IOException, InterruptedException {
    Files.createDirectories(PROGRAM.getParent());
    if (PROGRAM.toFile().lastModified() < SOURCE.toFile().lastModified()
        && new ProcessBuilder("sh", "-c", BUILD, SOURCE.toString(), PROGRAM.toString())
                .inheritIO()
                .start()
                .waitFor()
            != 0) {
      throw new IOException("cannot build the peer; on Debian, install g++ and libceres-dev");
    }
  }

  /**
   * Returns the least CPU seconds in which it comes within a relative error of the answer, or NaN.
   */
  static double seconds(Sample sample, double[] answer, double error)
      throws IOException, InterruptedException {
    ByteBuffer bytes =
        ByteBuffer.allocate(2 * Double.BYTES * (answer.length + sample.xs.length))
            .order(ByteOrder.nativeOrder());
    bytes.asDoubleBuffer().put(sample.start).put(answer).put(sample.xs).put(sample.ys);
    Files.write(DATA, bytes.array());
    Process process =
        new ProcessBuilder(PROGRAM.toString(), sample.name, "" + sample.xs.length, "" + error)
            .redirectInput(DATA.toFile())
            .redirectError(Redirect.INHERIT)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    if (process.waitFor() != 0) {
      throw new IOException(PROGRAM + " failed: " + output);
    }
    return output.isEmpty() ? Double.NaN : Double.parseDouble(output);
  }
}
