package dev.centers.dsl.program;

import static java.util.Objects.requireNonNull;

import dev.centers.dsl.graph.Kinkiness;
import dev.centers.dsl.graph.Node;
import dev.centers.dsl.graph.ParameterNode;
import dev.centers.dsl.kernel.LikeRows;
import dev.centers.spi.Derivatives;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The objective or a constraint, ready to evaluate. Short rows of the same shape form groups that
 * share a kernel, and one program computes the other rows. Immutable.
 */
public final class CompiledFormula {
  final LikeRows[] groups;

  /**
   * The program, in which each row of a group is the constant 0. Null if every row is in a group.
   */
  final @Nullable Program rest;

  /** The terms of the program's rows, if these give its derivatives. Otherwise a tape does. */
  final LikeRows @Nullable [] terms;

  final boolean[] linear;
  final boolean isQuadratic;
  final Caveats caveats;

  final String name;
  final Kinkiness kinkiness;

  private final Derivatives derivatives;

  /** The rows are kept if they have kinks, for the program that is made if one gets in the way. */
  private final List<Node> kinkedRows;

  private volatile @Nullable Program stepByStep;

  CompiledFormula(
      String name,
      List<Node> rows,
      LikeRows[] groups,
      @Nullable Program rest,
      LikeRows @Nullable [] terms) {
    this.terms = terms;
    this.groups = groups;
    this.rest = rest;
    linear = new boolean[rows.size()];
    Derivatives known = Derivatives.LINEAR;
    Kinkiness sharpest = Kinkiness.SMOOTH;
    for (int i = 0; i < linear.length; i++) {
      linear[i] = rows.get(i).derivatives() == Derivatives.LINEAR;
      known = Node.weaker(known, rows.get(i).derivatives());
      sharpest = sharpest.and(rows.get(i).kinkiness());
    }
    isQuadratic = rows.stream().allMatch(Node::isQuadratic);
    this.name = name;
    kinkiness = sharpest;
    kinkedRows = sharpest == Kinkiness.SMOOTH ? List.of() : List.copyOf(rows);
    derivatives = known;
    caveats = Caveats.of(name, rows);
  }

  public Derivatives derivatives() {
    return derivatives;
  }

  /** Returns the number of values that its program computes or reads. */
  public int slots() {
    return rest == null ? 0 : rest.slots();
  }

  /** Returns the most rows or terms that have one shape. */
  int longestGroup() {
    return Stream.concat(
            Arrays.stream(groups), terms == null ? Stream.empty() : Arrays.stream(terms))
        .mapToInt(LikeRows::length)
        .max()
        .orElse(0);
  }

  /** Returns a program in which each operation is a step of its own, and so can report a kink. */
  Program stepByStep(List<ParameterNode> parameters) {
    Program program = stepByStep;
    if (program == null) {
      IdentityHashMap<ParameterNode, Integer> indices = new IdentityHashMap<>();
      parameters.forEach(parameter -> indices.put(parameter, indices.size()));
      program =
          Program.withoutSeries(kinkedRows, parameter -> requireNonNull(indices.get(parameter)));
      stepByStep = program;
    }
    return program;
  }

  int size() {
    return linear.length;
  }
}
