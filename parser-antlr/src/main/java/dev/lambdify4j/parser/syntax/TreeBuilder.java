package dev.lambdify4j.parser.syntax;

import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Spelling;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.Token;

/**
 * Builds expression trees on a stack for the grammar's actions. A mark is the stack's size before
 * the parts of a construct were pushed.
 */
final class TreeBuilder {
  private static final Syntax ABSENT = Syntax.leaf(Kind.ABSENT, "", 0, 0);
  private static final String PRODUCT = "*";

  private final Source source;
  private final Ambiguities ambiguities;
  private final List<Syntax> stack = new ArrayList<>();
  private final List<Token> deferred = new ArrayList<>();
  private final Set<String> indexNames = new HashSet<>();
  private boolean hasHugeInteger;

  TreeBuilder(Source source) {
    this.source = source;
    ambiguities = new Ambiguities(source);
  }

  Set<String> indexNames() {
    return indexNames;
  }

  int size() {
    return stack.size();
  }

  Syntax pop() {
    return stack.remove(stack.size() - 1);
  }

  private Syntax top() {
    return stack.get(stack.size() - 1);
  }

  private List<Syntax> popFrom(int mark) {
    List<Syntax> above = stack.subList(mark, stack.size());
    List<Syntax> parts = List.copyOf(above);
    above.clear();
    return parts;
  }

  private static int endOf(Token token) {
    return token.getStopIndex() + 1;
  }

  void absent() {
    stack.add(ABSENT);
  }

  void leaf(Token token) {
    Kind kind =
        switch (token.getType()) {
          case FormulaParser.STRING -> Kind.STRING;
          case FormulaParser.ELLIPSIS -> Kind.ELLIPSIS;
          case FormulaParser.QUOTED_NAME -> Kind.QUOTED_NAME;
          case FormulaParser.LIBRARY_NAME -> Kind.LIBRARY_NAME;
          default -> Kind.NAME;
        };
    stack.add(Syntax.leaf(kind, token.getText(), token.getStartIndex(), endOf(token)));
  }

  void number(Token token) {
    Object value = Numbers.valueOf(token.getText());
    hasHugeInteger |= value instanceof BigInteger;
    stack.add(Syntax.leaf(Kind.NUMBER, value, token.getStartIndex(), endOf(token)));
  }

  /** Applies a left-associative operator. A run of one precedence stays one flat chain. */
  void link(Token operator) {
    String precedence =
        switch (operator.getType()) {
          case FormulaParser.SIGN -> "+";
          case FormulaParser.SHIFT -> "<<";
          case FormulaParser.MULTIPLICATIVE, FormulaParser.ADJACENT -> PRODUCT;
          default -> operator.getText();
        };
    extend(Kind.CHAIN, precedence, operator);
  }

  void compare(Token operator) {
    extend(Kind.COMPARISON, "<", operator);
    ambiguities.checkComparison(top());
  }

  private void extend(Kind kind, String precedence, Token operator) {
    Syntax right = pop();
    int at = operator.getStartIndex();
    if (!top().is(kind, precedence)) {
      Syntax first = pop();
      List<Syntax> parts = new ArrayList<>(2);
      parts.add(first);
      stack.add(new Syntax(kind, precedence, parts, first.start(), at, first.end()));
    }
    top().append(new Syntax(Kind.LINK, operator.getText(), List.of(right), at, at, right.end()));
  }

  void multiplyAdjacent(Token place) {
    ambiguities.checkAdjacent(stack.get(size() - 2), top());
    link(place);
  }

  void endProduct() {
    if (hasHugeInteger && top().is(Kind.CHAIN, PRODUCT)) {
      stack.add(Ratios.reduce(pop()));
    }
  }

  int deferredCount() {
    return deferred.size();
  }

  /** Holds back an operator that binds from the right until its last operand is read. */
  void defer(Token operator) {
    deferred.add(operator);
  }

  void applyDeferred(int mark) {
    while (deferred.size() > mark) {
      Token operator = deferred.remove(deferred.size() - 1);
      int at = operator.getStartIndex();
      switch (operator.getType()) {
        case FormulaParser.IF -> combine(Kind.CONDITIONAL, "where", size() - 3, at, top().end());
        case FormulaParser.QUESTION ->
            combine(Kind.OPERATION, "where", size() - 3, at, top().end());
        case FormulaParser.POWER -> combine(Kind.OPERATION, "**", size() - 2, at, top().end());
        case FormulaParser.SIGN -> sign(operator.getText().equals("-"), at);
        default -> combine(Kind.OPERATION, operator.getText(), size() - 1, at, top().end());
      }
    }
  }

  private void sign(boolean negative, int at) {
    if (negative && top().value() instanceof Number number) {
      stack.add(Syntax.leaf(Kind.NUMBER, Numbers.negate(number), at, pop().end()));
    } else {
      combine(Kind.OPERATION, negative ? "neg" : "pos", size() - 1, at, top().end());
    }
  }

  private void combine(Kind kind, String text, int mark, int offset, int end) {
    List<Syntax> parts = popFrom(mark);
    int start = parts.isEmpty() ? offset : Math.min(offset, parts.get(0).start());
    stack.add(new Syntax(kind, text, parts, start, offset, end));
  }

  void superscript(Token exponent) {
    number(exponent);
    combine(Kind.OPERATION, "**", size() - 2, exponent.getStartIndex(), endOf(exponent));
  }

  void parenthesized(int mark, Token open, boolean endsInComma, Token close) {
    boolean single = size() == mark + 1 && !endsInComma;
    if (!single || top().kind() != Kind.TUPLE) {
      combine(single ? Kind.GROUP : Kind.TUPLE, "", mark, open.getStartIndex(), endOf(close));
    }
  }

  void list(int mark, Token open, Token close) {
    combine(Kind.OPERATION, "[]", mark, open.getStartIndex(), endOf(close));
  }

  void subscripted(int mark, Token open, Token close) {
    combine(Kind.OPERATION, "index", mark, open.getStartIndex(), endOf(close));
  }

  void slice(Token colon) {
    int at = colon.getStartIndex();
    stack.add(new Syntax(Kind.OPERATION, "slice", popFrom(size() - 3), at, at, endOf(colon)));
  }

  void keyword(Token assign) {
    Syntax value = pop();
    Syntax name = pop();
    if (name.kind() != Kind.NAME) {
      throw source.syntaxError(assign.getStartIndex(), "unexpected '='; '==' compares");
    }
    stack.add(
        new Syntax(
            Kind.KEYWORD, name.text(), List.of(value), name.start(), name.start(), value.end()));
  }

  /** An attribute other than these three is a call of its name, like a method. */
  void attribute(Token name) {
    String function =
        switch (name.getText()) {
          case "T" -> "transpose";
          case "real" -> "re";
          case "imag" -> "im";
          default ->
              Library.ATTRIBUTES.contains(name.getText())
                  ? name.getText()
                  : unknownMember(top(), name, "attribute", Library.ATTRIBUTES);
        };
    Kind kind = function.equals(name.getText()) ? Kind.LIBRARY_CALL : Kind.OPERATION;
    combine(kind, function, size() - 1, name.getStartIndex(), endOf(name));
  }

  void method(int mark, Token name, Token close) {
    String function =
        Library.METHODS.contains(name.getText())
            ? name.getText()
            : unknownMember(stack.get(mark), name, "method", Library.METHODS);
    combine(Kind.LIBRARY_CALL, function, mark, name.getStartIndex(), endOf(close));
  }

  private String unknownMember(Syntax receiver, Token name, String sort, List<String> known) {
    String member = name.getText();
    int at = name.getStartIndex();
    String hint = Spelling.slip(member, known);
    if (FunctionTable.standard().isCallable(member) || Library.METHODS.contains(member)) {
      hint = "; to call the function, write " + member + "(...)";
    }
    // What stands before the point may be a module, such as np.random.
    String module = receiver.isName() ? receiver.text() : "";
    Optional<FormulaException> ofModule =
        receiver.kind() == Kind.LIBRARY_NAME
            ? Advice.refusal(source, receiver.text(), receiver.start())
            : Advice.ofModule(source, module, module + "." + member, receiver.start());
    throw ofModule
        .or(() -> Advice.ofMember(source, member, at))
        .orElse(
            source.syntaxError(at, "unknown %s %s%s".formatted(sort, Source.quote(member), hint)));
  }

  void call(int mark, Token close) {
    List<Syntax> arguments = popFrom(mark + 1);
    Syntax name = pop();
    Kind kind = name.isName() ? Kind.CALL : Kind.LIBRARY_CALL;
    Syntax call =
        new Syntax(kind, name.text(), arguments, name.start(), name.start(), endOf(close));
    String function = name.isName() ? name.text() : Library.member(name.text());
    stack.add(
        function.equals("Rational")
            ? Ratios.reduceRational(call)
            : function.equals("Sum") || function.equals("Product") ? series(function, call) : call);
  }

  /** The other constructs that bind names yield to helpers, which are not known yet. */
  private Syntax series(String function, Syntax call) {
    Syntax series = Binders.read(source, function, call);
    call.children().stream().skip(1).forEach(range -> indexNames.add(range.child(0).text()));
    return series;
  }
}
