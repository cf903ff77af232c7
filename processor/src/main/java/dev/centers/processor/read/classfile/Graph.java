package dev.centers.processor.read.classfile;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Cuts a method into basic blocks, and finds their dominators and loops. */
final class Graph {
  /** What a compiler adds to release a lock when an exception leaves a synchronized block. */
  private static final List<Integer> UNLOCKING =
      List.of(Opcodes.ASTORE, Opcodes.ALOAD, Opcodes.MONITOREXIT, Opcodes.ALOAD, Opcodes.ATHROW);

  /** The nodes that can be reached, in reverse postorder. */
  final List<Node> nodes = new ArrayList<>();

  private final MethodNode method;
  private final Map<AbstractInsnNode, Node> starts = new HashMap<>();

  Graph(MethodNode method) {
    this.method = method;
    cut();
    visit(at(method.instructions.getFirst()), new HashSet<>());
    Collections.reverse(nodes);
    IntStream.range(0, nodes.size()).forEach(k -> nodes.get(k).order = k);
    nodes.forEach(node -> node.successors().forEach(next -> next.predecessors.add(node)));
    nodes.subList(1, nodes.size()).forEach(Graph::findDominator);
    for (Node node : nodes) {
      node.predecessors.stream()
          .filter(last -> last.order >= node.order)
          .forEach(last -> addLoop(node, last));
      if (isReturn(node.last())) {
        noteReturns(node);
      }
    }
  }

  static boolean isReturn(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.RETURN;
  }

  /** Returns the places that an instruction may jump to; those of a switch after its default. */
  static List<LabelNode> targets(AbstractInsnNode instruction) {
    if (instruction instanceof TableSwitchInsnNode table) {
      return Stream.concat(Stream.of(table.dflt), table.labels.stream()).toList();
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      return Stream.concat(Stream.of(lookup.dflt), lookup.labels.stream()).toList();
    }
    return instruction instanceof JumpInsnNode jump ? List.of(jump.label) : List.of();
  }

  private static boolean fallsThrough(AbstractInsnNode instruction) {
    return instruction instanceof JumpInsnNode
        ? instruction.getOpcode() != Opcodes.GOTO
        : targets(instruction).isEmpty()
            && !isReturn(instruction)
            && instruction.getOpcode() != Opcodes.ATHROW;
  }

  private void cut() {
    Set<AbstractInsnNode> borders = new HashSet<>();
    method.instructions.forEach(instruction -> borders.addAll(targets(instruction)));
    method.tryCatchBlocks.forEach(
        block -> borders.addAll(List.of(block.start, block.end, block.handler)));
    Node node = null;
    for (AbstractInsnNode instruction : method.instructions) {
      node = borders.contains(instruction) ? null : node;
      if (instruction.getOpcode() >= 0) {
        if (node == null) {
          node = new Node();
          starts.put(instruction, node);
        }
        node.instructions.add(instruction);
        node = fallsThrough(instruction) && targets(instruction).isEmpty() ? node : null;
      }
    }
  }

  private Node at(AbstractInsnNode place) {
    return place.getOpcode() < 0 ? at(place.getNext()) : requireNonNull(starts.get(place));
  }

  private void visit(Node node, Set<Node> seen) {
    if (!seen.add(node)) {
      return;
    }
    if (fallsThrough(node.last())) {
      node.next.add(at(node.last().getNext()));
    }
    targets(node.last()).forEach(label -> node.next.add(at(label)));
    if (node.instructions.stream().anyMatch(Graph::mayThrow)) {
      addHandlers(node);
    }
    List<Node> successors = new ArrayList<>(node.successors());
    // The last to be visited comes first in the order, which then tends to be that of the source.
    Collections.reverse(successors);
    successors.forEach(next -> visit(next, seen));
    nodes.add(node);
  }

  private void addHandlers(Node node) {
    InsnList all = method.instructions;
    int place = all.indexOf(node.last());
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (all.indexOf(block.start) < place && place < all.indexOf(block.end)) {
        Node target = at(block.handler);
        if (!unlocks(block)) {
          target.isHandler = true;
          node.handlers.add(new Node.Handler(block.type, target));
        }
      }
    }
  }

  private static boolean unlocks(TryCatchBlockNode block) {
    return Stream.<AbstractInsnNode>iterate(
            block.handler, Objects::nonNull, AbstractInsnNode::getNext)
        .map(AbstractInsnNode::getOpcode)
        .filter(opcode -> opcode >= 0)
        .limit(UNLOCKING.size())
        .toList()
        .equals(UNLOCKING);
  }

  private static boolean mayThrow(AbstractInsnNode instruction) {
    return !(instruction instanceof VarInsnNode
        || instruction instanceof JumpInsnNode
        || instruction.getOpcode() <= Opcodes.SIPUSH
        || isReturn(instruction));
  }

  /** Jumps back to the head of a loop change no dominator, so one pass in order is enough. */
  private static void findDominator(Node node) {
    Node common = null;
    for (Node earlier : node.predecessors) {
      if (earlier.order < node.order) {
        common = common == null ? earlier : common;
        while (!common.dominates(earlier)) {
          common = common.dominator;
        }
      }
    }
    node.dominator = requireNonNull(common);
  }

  private static void addLoop(Node head, Node last) {
    if (!head.dominates(last)) {
      throw new Refusal(
          Origin.NONE,
          Message.UNSUPPORTED,
          "a loop with two entries",
          "give the method that has it a @Derivative rule");
    }
    head.loop.add(head);
    if (head.loop.add(last)) {
      last.predecessors.forEach(earlier -> addLoop(head, earlier));
    }
  }

  private static void noteReturns(Node node) {
    if (!node.returns) {
      node.returns = true;
      node.predecessors.forEach(Graph::noteReturns);
    }
  }
}
