package dev.centers.processor.read.classfile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/** A basic block: instructions that run one after the other, under the same handlers. */
final class Node {
  /** A handler of a class of exceptions, by its internal name; of all, if that is null. */
  record Handler(@Nullable String caught, Node target) {}

  final List<AbstractInsnNode> instructions = new ArrayList<>();

  /** Where it may go on: first where it does if no jump is taken, or by default. */
  final List<Node> next = new ArrayList<>();

  final List<Handler> handlers = new ArrayList<>();
  final Set<Node> predecessors = new LinkedHashSet<>();

  /** Its position in reverse postorder, in which only the jumps that repeat a loop go back. */
  int order = -1;

  /** The last node that every path to this one passes. */
  Node dominator = this;

  /** The nodes of the loop that starts here, if one does. */
  final Set<Node> loop = new HashSet<>();

  boolean isHandler;

  /** Whether some path from here returns. All others end in a throw. */
  boolean returns;

  AbstractInsnNode last() {
    return instructions.get(instructions.size() - 1);
  }

  Set<Node> successors() {
    Set<Node> successors = new LinkedHashSet<>(next);
    handlers.forEach(handler -> successors.add(handler.target()));
    return successors;
  }

  boolean dominates(Node other) {
    Node node = other;
    while (node.order > order) {
      node = node.dominator;
    }
    return node == this;
  }
}
