package dev.centers.dsl.graph;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Writes an expression as Java would. The text is cut short, since shared nodes can make it
 * exponentially long.
 */
public final class Printer {
  private static final int LONGEST = 400;
  private static final int NEGATION = 3;
  private static final int ATOM = 4;

  /** Nodes and text that are still to be written, the next on top. */
  private final Deque<Object> pending = new ArrayDeque<>();

  private Printer() {}

  public static String print(Node root) {
    var printer = new Printer();
    var text = new StringBuilder();
    printer.pending.push(root);
    while (!printer.pending.isEmpty() && text.length() < LONGEST) {
      Object next = printer.pending.pop();
      if (next instanceof Node node) {
        printer.expand(node);
      } else {
        text.append(next);
      }
    }
    return printer.pending.isEmpty() ? text.toString() : text + " ...";
  }

  private void expand(Node node) {
    if (node instanceof ConstantNode constant) {
      String number = Double.toString(constant.value);
      pending.push(number.endsWith(".0") ? number.substring(0, number.length() - 2) : number);
    } else if (node instanceof ParameterNode parameter) {
      pending.push(parameter.name());
    } else if (node instanceof VariableNode variable) {
      pending.push(variable.name());
    } else if (node instanceof CallNode.Output output) {
      pending.push("[" + output.index + "]");
      pending.push(output.call);
    } else if (node instanceof CallNode call) {
      pushCall(call.operation == null ? "call" : call.operation.symbol, call.arguments);
    } else {
      expandOperation((OperationNode) node);
    }
  }

  private void expandOperation(OperationNode node) {
    int precedence = precedenceOf(node);
    String symbol = node.operation.symbol;
    if (precedence == NEGATION) {
      pushOperand(node.left, ATOM);
      pending.push(symbol);
    } else if (precedence < ATOM) {
      pushOperand(node.right, precedence + 1);
      pending.push(" " + symbol + " ");
      pushOperand(node.left, precedence);
    } else if (node.operation.isUnary()) {
      pushCall(symbol, node.left);
    } else {
      pushCall(symbol, node.left, node.right);
    }
  }

  private void pushOperand(Node operand, int precedence) {
    if (precedenceOf(operand) < precedence) {
      pushCall("", operand);
    } else {
      pending.push(operand);
    }
  }

  private void pushCall(String name, Node... arguments) {
    pending.push(")");
    for (int k = arguments.length - 1; k >= 0; k--) {
      pending.push(arguments[k]);
      if (k > 0) {
        pending.push(", ");
      }
    }
    pending.push(name + "(");
  }

  private static int precedenceOf(Node node) {
    if (!(node instanceof OperationNode operation)) {
      return ATOM;
    }
    return switch (operation.operation) {
      case PLUS, MINUS -> 1;
      case TIMES, DIVIDE, REMAINDER -> 2;
      case NEGATE -> NEGATION;
      default -> ATOM;
    };
  }
}
