package dev.lambdify4j.ir;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node.Kind;
import dev.lambdify4j.kernel.HostFunction;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes and interns nodes, on one thread. It checks types and simplifies nothing. The nodes outlive
 * it in an immutable {@link Program}, which {@link #extending} opens again.
 */
public final class Graph {
  private final NodeTable table;
  private final Limits limits;

  public Graph(Limits limits) {
    this(new NodeTable(List.of(), 0), limits);
  }

  private Graph(NodeTable table, Limits limits) {
    this.table = table;
    this.limits = limits;
  }

  /** Returns a graph that already has a program's nodes, so that a pass reuses what it leaves. */
  public static Graph extending(Program program) {
    return new Graph(new NodeTable(program.allNodes(), program.idLimit()), program.limits());
  }

  public Limits limits() {
    return limits;
  }

  /** Returns a bound above every id, for arrays indexed by id. */
  public int idLimit() {
    return table.idLimit();
  }

  /** Returns a scalar constant; see {@link Node#value}. An {@code f32} is held as a double. */
  public Node constant(Type type, Object value) {
    return intern(Kind.CONSTANT, type, value, List.of());
  }

  /** Returns the constant of this type that is nearest to a number. */
  public Node constant(ElementType element, double value) {
    Object held =
        switch (element) {
          case BOOL -> value != 0;
          case I64 -> (long) value;
          case F32 -> (double) (float) value;
          case F64 -> value;
          case C128 -> new Complex(value, 0);
        };
    return constant(Type.scalar(element), held);
  }

  public Node f64(double value) {
    return constant(ElementType.F64, value);
  }

  public Node i64(long value) {
    return constant(Type.scalar(ElementType.I64), value);
  }

  public Node bool(boolean value) {
    return constant(Type.scalar(ElementType.BOOL), value);
  }

  /** Returns a weak integer. One too large for a long is a weak real. */
  public Node literal(long value) {
    return constant(Type.literal(ElementType.I64), value);
  }

  public Node literal(double value) {
    return constant(Type.literal(ElementType.F64), value);
  }

  public Node literal(Complex value) {
    return constant(Type.literal(ElementType.C128), value);
  }

  /** Returns a new parameter, distinct from any other of this name. */
  public Node parameter(String name, Type type) {
    return intern(Kind.PARAMETER, type, new Symbol(name), List.of());
  }

  /** Returns a new bound variable, distinct from any other of this name. */
  public Node variable(String name, Type type) {
    return intern(Kind.VARIABLE, type, new Symbol(name), List.of());
  }

  public Node size(String name) {
    return intern(Kind.SIZE, Type.scalar(ElementType.I64), name, List.of());
  }

  public Node text(String content) {
    return intern(Kind.TEXT, Type.SYNTAX, content, List.of());
  }

  public Node apply(Operator operator, Node... operands) {
    return operator.apply(this, List.of(operands));
  }

  public Node apply(Operator operator, List<Node> operands) {
    return operator.apply(this, operands);
  }

  /** Returns the plain node for a use of an operator. Others call {@link #apply}. */
  public Node application(Operator operator, List<Node> operands) {
    return intern(Kind.APPLY, operator.resultType(operands), operator, operands);
  }

  /** Returns a kernel operation. The operands' element types must already fit it. */
  public Node compute(Operation operation, Node... operands) {
    return compute(operation, List.of(operands));
  }

  public Node compute(Operation operation, List<Node> operands) {
    ElementType result = OperationTypes.resultOf(operation, operands);
    return intern(Kind.COMPUTE, Type.scalar(result), operation, operands);
  }

  /** Returns a lazy choice between two values of one element type. */
  public Node select(Node condition, Node whenTrue, Node whenFalse) {
    return compute(Operation.SELECT, condition, whenTrue, whenFalse);
  }

  /** Returns a real, integer or boolean scalar as another such type. */
  public Node convert(Node value, ElementType target) {
    return value.element() == target
        ? value
        : intern(Kind.COMPUTE, Type.scalar(target), Operation.CONVERT, List.of(value));
  }

  /** Returns the real that has an integer's bits. */
  public Node fromBits(Node integer, ElementType target) {
    return intern(Kind.COMPUTE, Type.scalar(target), Operation.FROM_BITS, List.of(integer));
  }

  public Node call(HostFunction function, List<Node> arguments) {
    return intern(Kind.CALL, Type.scalar(ElementType.F64), function, arguments);
  }

  /** Returns {@code value} where {@code holds}, and fails elsewhere with two integers to report. */
  public Node check(Failure failure, Node holds, Node value, Node first, Node second) {
    return intern(
        Kind.CHECK, Type.scalar(value.element()), failure, List.of(holds, value, first, second));
  }

  /** Returns an element of a table parameter, or 0 outside it. */
  public Node load(Node tableParameter, Node index) {
    return intern(
        Kind.LOAD,
        Type.scalar(tableParameter.element()),
        Operation.LOAD,
        List.of(tableParameter, index));
  }

  /** Returns the last value of each carried variable of a loop. */
  public List<Node> loop(LoopParts parts) {
    List<Node> operands = new ArrayList<>(List.of(parts.index(), parts.from(), parts.to()));
    operands.addAll(parts.carried());
    operands.addAll(parts.initial());
    operands.addAll(parts.body());
    Node loop = intern(Kind.LOOP, Type.SYNTAX, Operation.LOOP, operands);
    List<Node> results = new ArrayList<>();
    for (int i = 0; i < parts.carried().size(); i++) {
      results.add(loopResult(loop, i));
    }
    return results;
  }

  private Node loopResult(Node loop, int index) {
    Type type = Type.scalar(LoopParts.of(loop).carried().get(index).element());
    return intern(Kind.LOOP_RESULT, type, index, List.of(loop));
  }

  /** Returns a node like this one, which may be another graph's, over other operands. */
  public Node rebuild(Node node, List<Node> operands) {
    if (table.holds(node) && node.operands().equals(operands)) {
      return node;
    }
    return switch (node.kind()) {
      case CONSTANT, PARAMETER, SIZE, VARIABLE, TEXT, CALL, LOOP ->
          intern(node.kind(), node.type(), node.attribute(), operands);
      case APPLY -> apply(node.operator(), operands);
      case COMPUTE ->
          node.is(Operation.CONVERT)
              ? convert(operands.get(0), node.element())
              : node.is(Operation.FROM_BITS)
                  ? fromBits(operands.get(0), node.element())
                  : compute(node.operation(), operands);
      case CHECK ->
          check(node.failure(), operands.get(0), operands.get(1), operands.get(2), operands.get(3));
      case LOAD -> load(operands.get(0), operands.get(1));
      case LOOP_RESULT -> loopResult(operands.get(0), node.resultIndex());
    };
  }

  private Node intern(Kind kind, Type type, Object attribute, List<Node> operands) {
    for (int i = 0; i < operands.size(); i++) {
      if (!table.holds(operands.get(i))) {
        throw new IllegalArgumentException("a node of another graph: " + operands.get(i));
      }
    }
    limits.require(Limit.OPERATIONS, table.size());
    return table.intern(kind, type, attribute, operands);
  }
}
