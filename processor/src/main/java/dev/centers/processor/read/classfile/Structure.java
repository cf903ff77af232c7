package dev.centers.processor.read.classfile;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Builder;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Stmt.Label;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Turns jumps into nested loops and blocks. A node that has one way in stands where it is jumped
 * to. Any other follows a block that its jumps break out of, and that block starts at its
 * dominator.
 */
final class Structure {
  private final Translation translation;
  private final Builder code;
  private final Graph graph;
  private final Jumps jumps;

  /** By node, those that follow it within its loop, and those that follow that loop. */
  private final Map<Node, List<Node>> within = new HashMap<>();

  private final Map<Node, List<Node>> after = new HashMap<>();
  private final Map<Node, Label> ends = new HashMap<>();
  private final Map<Node, Label> repeats = new HashMap<>();
  private final Map<Node, Frame<Operand>> entries = new HashMap<>();
  private final Map<List<Object>, Local> joins = new HashMap<>();

  Structure(Translation translation, Graph graph) {
    this.translation = translation;
    this.code = translation.code;
    this.graph = graph;
    this.jumps = new Jumps(translation);
    graph.nodes.subList(1, graph.nodes.size()).forEach(this::place);
  }

  void write(Frame<Operand> start) {
    write(graph.nodes.get(0), start);
  }

  private void place(Node node) {
    long ways = node.predecessors.stream().filter(each -> each.order < node.order).count();
    boolean shared = ways > 1 || node.isHandler;
    if (isRepeatable(node) || (!shared && !node.returns)) {
      return;
    }
    Node left = null;
    for (Node head = node; head.order > 0; ) {
      head = head.dominator;
      left = head.loop.contains(node.dominator) && !head.loop.contains(node) ? head : left;
    }
    boolean earlyReturn = !shared && left != node.dominator && Graph.isReturn(node.last());
    if (left != null && !(earlyReturn && !node.dominator.next.contains(left))) {
      follow(after, left, node);
    } else if (shared) {
      follow(within, node.dominator, node);
    }
  }

  /** A plain throw is written out at each jump to it, so that what goes on needs no block. */
  private boolean isRepeatable(Node node) {
    return node.successors().isEmpty()
        && !node.returns
        && translation.variables.before(node.instructions.get(0)).getStackSize() == 0;
  }

  private void follow(Map<Node, List<Node>> followers, Node host, Node node) {
    followers.computeIfAbsent(host, key -> new ArrayList<>()).add(node);
    ends.put(node, new Label());
  }

  private void write(Node node, Frame<Operand> frame) {
    Runnable body = () -> before(within.getOrDefault(node, List.of()), () -> run(node, frame));
    if (node.loop.isEmpty()) {
      body.run();
      return;
    }
    var repeat = new Label();
    repeats.put(node, repeat);
    before(
        after.getOrDefault(node, List.of()),
        () -> code.loop(new Label(), () -> code.add(new Stmt.Block(repeat, code.nested(body)))));
  }

  /** Writes some code in a block for each follower, with the last one's block outermost. */
  private void before(List<Node> followers, Runnable first) {
    List<Stmt> statements = code.nested(first);
    for (Node node : followers) {
      Frame<Operand> frame = entries.get(node);
      if (frame != null) {
        Stmt block = new Stmt.Block(requireNonNull(ends.get(node)), statements);
        List<Stmt> rest = code.nested(() -> write(node, frame));
        statements = new ArrayList<>(List.of(block));
        statements.addAll(node.returns ? rest : List.of(new Stmt.Block(new Label(), rest)));
      }
    }
    statements.forEach(code::add);
  }

  private void run(Node node, Frame<Operand> entry) {
    var frame = new Frame<>(entry);
    if (node.handlers.isEmpty()) {
      jumps.runBody(node, frame);
    } else {
      var caught = new Local("thrown", Type.THROWABLE);
      List<Stmt> body = code.nested(() -> jumps.runBody(node, frame));
      code.add(new Stmt.Try(body, caught, code.nested(() -> handle(node, caught, entry))));
    }
    jumps.leave(node, frame, target -> jump(node, target, frame));
  }

  private void handle(Node node, Local caught, Frame<Operand> entry) {
    var frame = new Frame<>(entry);
    frame.clearStack();
    frame.push(new Operand(caught));
    for (Node.Handler handler : node.handlers) {
      if (handler.caught() == null) {
        jump(node, handler.target(), frame);
        return;
      }
      var test = new Operator.Test(translation.symbols.named(handler.caught()));
      code.when(code.apply(test, Type.BOOLEAN, caught), () -> jump(node, handler.target(), frame));
    }
    code.add(new Stmt.Throw(caught));
  }

  private void jump(Node from, Node to, Frame<Operand> frame) {
    Label end = to.order <= from.order ? repeats.get(to) : ends.get(to);
    Frame<Operand> entry = end == null && to.loop.isEmpty() ? frame : joined(to, frame);
    if (end == null) {
      write(to, entry);
    } else {
      entries.put(to, entry);
      code.add(new Stmt.Break(end));
    }
  }

  /** Puts each value on the stack that depends on the way to a node into a local of that node. */
  private Frame<Operand> joined(Node node, Frame<Operand> frame) {
    var slots = translation.variables.before(node.instructions.get(0));
    var entry = new Frame<>(frame);
    Map<Local, Expr> copies = new LinkedHashMap<>();
    for (int k = 0; k < frame.getStackSize(); k++) {
      if (slots.getStack(k).setters().size() > 1 || node.isHandler) {
        Type type = translation.variables.typeOf(slots.getStack(k).descriptor());
        Local local = joins.computeIfAbsent(List.of(node, k), key -> new Local(type));
        Expr value = translation.convert(translation.made(frame.getStack(k).value()), type);
        // Round a loop, one of these locals may be the source of another.
        copies.put(local, node.loop.isEmpty() ? value : code.temporary(value));
        entry.setStack(k, new Operand(local));
      }
    }
    copies.forEach(code::assign);
    return entry;
  }
}
