package dev.lambdify4j.parser.syntax;

import java.util.List;

/** A node of an expression tree. Trees can be deep, so nothing recurses over one. */
public final class Syntax {
  /** What a node is. The text is a name or a canonical operator. */
  public enum Kind {
    /** A {@code Long}, {@code BigInteger}, {@code Double} or {@code Complex}. */
    NUMBER,
    STRING,
    NAME,
    /** A name in backquotes, which is never a constant. */
    QUOTED_NAME,
    /** A prefixed constant, such as {@code np.pi}, which nothing hides. */
    LIBRARY_NAME,
    /** A part that was left out. */
    ABSENT,
    /** The {@code ...} of a whole array's type, or of a subscript. */
    ELLIPSIS,
    /** One child in parentheses. */
    GROUP,
    TUPLE,
    /** An operator applied to the children. */
    OPERATION,
    /** A first operand and then links, applied from the left. */
    CHAIN,
    /** A first operand and then links, each compared with the one before. */
    COMPARISON,
    /** An operator and its right operand. */
    LINK,
    /** The three parts of {@code a if c else b}, in that order. */
    CONDITIONAL,
    CALL,
    /** A call of a prefixed function or of a method, which no helper hides. */
    LIBRARY_CALL,
    /** An argument with a name. */
    KEYWORD,
    /** A construct such as {@code Sum}: its body, the name that it binds, and its arguments. */
    BINDER,
    /** The name that a {@link #BINDER} binds. */
    BOUND_NAME
  }

  private final Kind kind;
  private final Object value;
  private final List<Syntax> children;
  private final int start;
  private final int offset;
  private int end;

  Syntax(Kind kind, Object value, List<Syntax> children, int start, int offset, int end) {
    this.kind = kind;
    this.value = value;
    this.children = children;
    this.start = start;
    this.offset = offset;
    this.end = end;
  }

  static Syntax leaf(Kind kind, Object value, int start, int end) {
    return new Syntax(kind, value, List.of(), start, start, end);
  }

  /** Lengthens a chain or a comparison. */
  void append(Syntax link) {
    children.add(link);
    end = link.end;
  }

  public Kind kind() {
    return kind;
  }

  public Object value() {
    return value;
  }

  public String text() {
    return (String) value;
  }

  public List<Syntax> children() {
    return children;
  }

  public Syntax child(int index) {
    return children.get(index);
  }

  public Syntax lastChild() {
    return children.get(children.size() - 1);
  }

  public int start() {
    return start;
  }

  /** Returns where an error about this node points. */
  public int offset() {
    return offset;
  }

  public int end() {
    return end;
  }

  /** Reads {@code ((a, b), (c, d))} as {@code [[a, b], [c, d]]}. Two levels make a matrix. */
  public Syntax tuplesAsLists() {
    return isSequence()
        ? listOf(
            children.stream()
                .map(row -> row.kind == Kind.TUPLE ? row.listOf(row.children) : row)
                .toList())
        : this;
  }

  private Syntax listOf(List<Syntax> entries) {
    return new Syntax(Kind.OPERATION, "[]", entries, start, offset, end);
  }

  /** Returns this name as one that a construct binds. */
  public Syntax asBoundName() {
    return leaf(Kind.BOUND_NAME, value, start, end);
  }

  /** Returns the entries of a tuple or a list. Anything else is its own only entry. */
  public List<Syntax> entries() {
    return isSequence() ? children : List.of(this);
  }

  public boolean isSequence() {
    return kind == Kind.TUPLE || is(Kind.OPERATION, "[]");
  }

  public boolean isName() {
    return kind == Kind.NAME || kind == Kind.QUOTED_NAME;
  }

  public boolean is(Kind expected, String text) {
    return kind == expected && value.equals(text);
  }

  /** Tells whether this is a run of {@code &} or of {@code |} without parentheses round it. */
  public boolean isBareBitwise() {
    return is(Kind.CHAIN, "&") || is(Kind.CHAIN, "|");
  }
}
