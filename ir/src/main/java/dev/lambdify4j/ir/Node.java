package dev.lambdify4j.ir;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.HostFunction;
import dev.lambdify4j.kernel.Operation;
import java.util.List;

/**
 * An immutable node of a {@link Graph}. Equal expressions of one graph are the same object, and an
 * operand's id is below its user's.
 */
public final class Node {
  /** What a node is. */
  public enum Kind {
    /** A scalar; see {@link Node#value}. */
    CONSTANT,
    /** An argument of the program. */
    PARAMETER,
    /** A named size, as an {@code i64}. */
    SIZE,
    /** A bound variable: the index of a series or a loop, or a carried value. */
    VARIABLE,
    /** A string, such as einsum's subscripts. */
    TEXT,
    /** A use of a function or operator of the language. */
    APPLY,
    /** A kernel {@link Operation} from {@code SELECT} on. A select's branches are lazy. */
    COMPUTE,
    /** A call of a {@link HostFunction}. */
    CALL,
    /** {@link Operation#CHECK}. */
    CHECK,
    /** An element of a table: operands are the table parameter and the index. */
    LOAD,
    /** A loop; see {@link LoopParts}. */
    LOOP,
    /** The last value of one carried variable of the loop that is its operand. */
    LOOP_RESULT
  }

  private final int id;
  private final Kind kind;
  private final Type type;
  private final Object attribute;
  private final List<Node> operands;

  Node(int id, Kind kind, Type type, Object attribute, List<Node> operands) {
    this.id = id;
    this.kind = kind;
    this.type = type;
    this.attribute = attribute;
    this.operands = operands;
  }

  public int id() {
    return id;
  }

  public Kind kind() {
    return kind;
  }

  public Type type() {
    return type;
  }

  public ElementType element() {
    return type.element();
  }

  public List<Node> operands() {
    return operands;
  }

  public Node operand(int index) {
    return operands.get(index);
  }

  Object attribute() {
    return attribute;
  }

  /** Returns a constant's {@code Boolean}, {@code Long}, {@code Double} or {@link Complex}. */
  public Object value() {
    return attribute;
  }

  /** Returns a real, integer or boolean constant as a double. */
  public double doubleValue() {
    return attribute instanceof Double real ? real : (double) longValue();
  }

  /** Returns an integer constant, or a boolean one as 0 or 1. */
  public long longValue() {
    return attribute instanceof Boolean truth ? (truth ? 1 : 0) : (Long) attribute;
  }

  /** Returns the name of a parameter, size, variable or applied operator, or a text's content. */
  public String name() {
    return attribute instanceof Operator operator ? operator.canonicalName() : attribute.toString();
  }

  public Operator operator() {
    return (Operator) attribute;
  }

  public Operation operation() {
    return (Operation) attribute;
  }

  public HostFunction function() {
    return (HostFunction) attribute;
  }

  public Failure failure() {
    return (Failure) attribute;
  }

  /** Returns which carried value a loop result is. */
  public int resultIndex() {
    return (Integer) attribute;
  }

  public boolean is(Operation operation) {
    return attribute == operation;
  }

  /** Tells whether this applies the built-in operator of this canonical name. */
  public boolean applies(String name) {
    return attribute instanceof Operator operator
        && operator.canonicalName().equals(name)
        && operator.isBuiltIn();
  }

  /** Tells whether this is a lazy choice between its second and third operands, at any level. */
  public boolean isChoice() {
    return is(Operation.SELECT) || applies("where") || applies("ITE");
  }

  public boolean isConstant() {
    return kind == Kind.CONSTANT;
  }

  /** Tells whether this kernel-level node can fail, run for long or call a user's function. */
  public boolean hasEffect() {
    return kind == Kind.CHECK
        || kind == Kind.LOOP
        || (kind == Kind.CALL && !function().isBuiltIn());
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return ProgramPrinter.describe(this, node -> "%" + node.id);
  }
}
