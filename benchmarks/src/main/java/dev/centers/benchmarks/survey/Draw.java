package dev.centers.benchmarks.survey;

import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Draws the methods of one library in a seeded order, without looking at the processor. */
final class Draw {
  private static final int SECONDS = 20;

  private final Library library;
  private final Catalogue catalogue;
  private final long seed;
  private final Deque<Method> waiting;

  /** The methods that were drawn, but of which no call was found that can be judged. */
  int passedOver;

  Draw(Library library, List<Class<?>> classes, long seed) {
    this.library = library;
    this.seed = seed;
    catalogue = new Catalogue(classes);
    List<Method> methods = new ArrayList<>(catalogue.methods());
    Collections.shuffle(methods, new Random(seed));
    waiting = new ArrayDeque<>(methods);
  }

  /** Returns the next sample, unless the library has no more. */
  Optional<Sample> next() throws InterruptedException {
    while (!waiting.isEmpty()) {
      Optional<Sample> sample = sample(waiting.remove());
      if (sample.isPresent()) {
        return sample;
      }
      passedOver++;
    }
    return Optional.empty();
  }

  /** Random arguments can keep a method from returning, so it gets a thread that can be left. */
  private Optional<Sample> sample(Method method) throws InterruptedException {
    var random = new Random(seed ^ method.toString().hashCode());
    var task = new FutureTask<>(() -> Sample.of(library, catalogue, method, random));
    var thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException unusable) {
      thread.interrupt();
      return Optional.empty();
    }
  }
}
