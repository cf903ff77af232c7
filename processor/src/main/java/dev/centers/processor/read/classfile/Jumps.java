package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Builder;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.body.JavaSemantics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.analysis.Frame;

/** Runs the instructions of a basic block, and reads the jump, switch or return that ends it. */
final class Jumps {
  /** The tests in the order of their opcodes, in which each is next to its opposite. */
  private static final List<String> TESTS = List.of("==", "!=", "<", ">=", ">", "<=");

  private final Translation translation;
  private final Builder code;
  private final JavaSemantics java;

  Jumps(Translation translation) {
    this.translation = translation;
    this.code = translation.code;
    this.java = translation.java;
  }

  /** Runs all the instructions that {@link #leave} does not. */
  void runBody(Node node, Frame<Operand> frame) {
    AbstractInsnNode last = node.last();
    int count = node.instructions.size();
    if (Graph.isReturn(last) || !Graph.targets(last).isEmpty()) {
      count -= comparisonIn(node) == null ? 1 : 2;
    }
    for (int k = 0; k < count; k++) {
      AbstractInsnNode instruction = node.instructions.get(k);
      boolean decides = k == node.instructions.size() - 2 && instruction instanceof MethodInsnNode;
      java.setGuarding(decides && isGuard(node));
      translation.execute(instruction, frame);
    }
    java.setGuarding(false);
  }

  void leave(Node node, Frame<Operand> frame, Consumer<Node> jump) {
    AbstractInsnNode last = node.last();
    translation.at(last);
    if (last.getOpcode() == Opcodes.RETURN) {
      code.add(new Stmt.Return(null));
    } else if (Graph.isReturn(last)) {
      code.add(new Stmt.Return(translation.convert(frame.pop().value(), translation.returns)));
    } else if (last instanceof JumpInsnNode && last.getOpcode() != Opcodes.GOTO) {
      branch(node, frame, jump);
    } else if (last instanceof TableSwitchInsnNode table) {
      choose(node, IntStream.rangeClosed(table.min, table.max).boxed().toList(), frame, jump);
    } else if (last instanceof LookupSwitchInsnNode lookup) {
      choose(node, lookup.keys, frame, jump);
    } else {
      node.next.forEach(jump);
    }
  }

  /** A condition, and whether the jump is taken where it holds or where it does not. */
  private record Condition(Expr holds, boolean jumps) {}

  private void branch(Node node, Frame<Operand> frame, Consumer<Node> jump) {
    java.setGuarding(isGuard(node));
    Condition condition = conditionOf(node, frame);
    java.setGuarding(false);
    Node then = node.next.get(condition.jumps() ? 1 : 0);
    Node otherwise = node.next.get(condition.jumps() ? 0 : 1);
    if (condition.holds() instanceof Literal || then == otherwise) {
      jump.accept(condition.holds().equals(Literal.of(true)) ? then : otherwise);
    } else {
      code.branch(condition.holds(), () -> jump.accept(then), () -> jump.accept(otherwise));
    }
  }

  private Condition conditionOf(Node node, Frame<Operand> frame) {
    int opcode = node.last().getOpcode();
    Expr right = frame.pop().value();
    if (opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL) {
      return new Condition(java.apply("!=", right, Literal.NULL), opcode == Opcodes.IFNONNULL);
    } else if (opcode >= Opcodes.IF_ACMPEQ) {
      Expr same = java.apply("==", frame.pop().value(), right);
      return new Condition(same, opcode == Opcodes.IF_ACMPEQ);
    }
    int test = (opcode - Opcodes.IFEQ) % TESTS.size();
    AbstractInsnNode comparison = comparisonIn(node);
    if (comparison != null) {
      translation.at(comparison);
      return compared(comparison.getOpcode(), test, frame.pop().value(), right);
    } else if (opcode <= Opcodes.IFNE && right.type().is(Type.BOOLEAN)) {
      return new Condition(right, opcode == Opcodes.IFNE);
    }
    Expr a = translation.convert(opcode <= Opcodes.IFLE ? right : frame.pop().value(), Type.INT);
    Expr b = opcode <= Opcodes.IFLE ? Literal.of(0) : translation.convert(right, Type.INT);
    // A loop reads best with the test that keeps it going, wherever the compiler has put that.
    boolean jumps = node.loop.contains(node.next.get(1)) && !node.loop.contains(node.next.get(0));
    return new Condition(java.apply(TESTS.get(jumps ? test : test ^ 1), a, b), jumps);
  }

  /** An order never holds for NaN, so it must stand for the way that NaN does not take. */
  private Condition compared(int opcode, int test, Expr left, Expr right) {
    String symbol = TESTS.get(test);
    boolean nanIsGreater = opcode == Opcodes.FCMPG || opcode == Opcodes.DCMPG;
    boolean nanJumps = symbol.startsWith(nanIsGreater ? ">" : "<");
    boolean jumps = test >= 2 && opcode != Opcodes.LCMP && !nanJumps;
    return new Condition(java.apply(TESTS.get(jumps ? test : test ^ 1), left, right), jumps);
  }

  private void choose(Node node, List<Integer> keys, Frame<Operand> frame, Consumer<Node> jump) {
    Expr value = translation.convert(frame.pop().value(), Type.INT);
    Map<Node, List<Integer>> cases = new LinkedHashMap<>();
    for (int k = 0; k < keys.size(); k++) {
      cases.computeIfAbsent(node.next.get(k + 1), key -> new ArrayList<>()).add(keys.get(k));
    }
    cases.remove(node.next.get(0));
    cases.forEach(
        (target, own) -> {
          Expr matches =
              own.stream()
                  .map(key -> java.apply("==", value, Literal.of(key)))
                  .reduce((a, b) -> java.apply("|", a, b))
                  .orElseThrow();
          code.when(matches, () -> jump.accept(target));
        });
    jump.accept(node.next.get(0));
  }

  /** Returns the comparison of two wide numbers whose sign a node's jump tests, if it has one. */
  private static @Nullable AbstractInsnNode comparisonIn(Node node) {
    int opcode = node.last().getOpcode();
    int count = node.instructions.size();
    AbstractInsnNode before = count < 2 ? node.last() : node.instructions.get(count - 2);
    return opcode >= Opcodes.IFEQ
            && opcode <= Opcodes.IFLE
            && before.getOpcode() >= Opcodes.LCMP
            && before.getOpcode() <= Opcodes.DCMPG
        ? before
        : null;
  }

  /** Returns whether a node's jump only decides whether to throw. */
  private static boolean isGuard(Node node) {
    return node.last() instanceof JumpInsnNode
        && node.next.stream().anyMatch(next -> !next.returns);
  }
}
