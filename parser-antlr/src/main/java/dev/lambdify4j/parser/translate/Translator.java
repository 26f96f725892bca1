package dev.lambdify4j.parser.translate;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.parser.syntax.Ambiguities;
import dev.lambdify4j.parser.syntax.Binders;
import dev.lambdify4j.parser.syntax.Script.Definition;
import dev.lambdify4j.parser.syntax.Source;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns expression trees into nodes, inlining helpers. It keeps its own stack of work, so neither a
 * deep tree nor a long chain of helpers takes any of the thread's.
 */
final class Translator {
  /** What remembering one expansion costs in memory, counted in operations. */
  private static final int OPERATIONS_PER_EXPANSION = 4;

  /** The chains that bind looser than Python's {@code ^}. */
  private static final Set<String> BELOW_XOR = Set.of("|", "and", "or");

  /** Operands to translate, and what to do with their nodes, which must push one value. */
  private static final class Pending {
    final Syntax origin;
    final List<Syntax> operands;
    final int base;
    final Consumer<List<Node>> then;
    int next;

    Pending(Syntax origin, List<Syntax> operands, int base, Consumer<List<Node>> then) {
      this.origin = origin;
      this.operands = operands;
      this.base = base;
      this.then = then;
    }
  }

  private record HelperCall(String helper, List<Node> arguments) {}

  private final Names names;
  private final Source source;
  private final Graph graph;
  private final Map<String, Node> globals;
  private final Calls calls;
  private final Deque<Pending> pending = new ArrayDeque<>();
  private final List<Node> values = new ArrayList<>();
  private final Map<HelperCall, Node> expansions = new HashMap<>();
  private final Ambiguities ambiguities;
  private final boolean mentionsUnit;
  private final Map<Syntax, Supplier<FormulaException>> comparisonsAroundBitwise = new HashMap<>();
  private final Set<Syntax> exclusiveOrs = new HashSet<>();

  /** The parameters of the helper being expanded, and the indices of the enclosing series. */
  private Map<String, Node> locals = new HashMap<>();

  private int helperDepth;
  private int binderDepth;
  private long expansionWork;
  private int offset;

  Translator(Names names, Graph graph, Map<String, Node> globals) {
    this.names = names;
    this.graph = graph;
    this.globals = globals;
    source = names.source();
    calls = new Calls(names, graph);
    ambiguities = new Ambiguities(source);
    mentionsUnit = source.text().contains("I");
  }

  Node translate(Syntax root) {
    try {
      visit(root);
      while (!pending.isEmpty()) {
        Pending top = pending.getFirst();
        if (top.next < top.operands.size()) {
          visit(top.operands.get(top.next++));
        } else {
          pending.removeFirst();
          offset = top.origin.offset();
          top.then.accept(popFrom(top.base));
        }
      }
      return pop();
    } catch (FormulaException failure) {
      throw failure.at(source.text(), offset);
    }
  }

  /** See {@link Calls#reductions}. */
  Set<Node> reductions() {
    return calls.reductions();
  }

  private Node pop() {
    return values.remove(values.size() - 1);
  }

  private List<Node> popFrom(int base) {
    if (values.size() == base + 1) {
      return List.of(pop());
    }
    List<Node> above = values.subList(base, values.size());
    List<Node> nodes = List.copyOf(above);
    above.clear();
    return nodes;
  }

  private void after(Syntax origin, List<Syntax> operands, Consumer<List<Node>> then) {
    if (helperDepth > 0) {
      // Interning can hide any amount of expansion from the graph's own count.
      expansionWork += 1 + operands.size() / 4;
      source.limits().require(Limit.OPERATIONS, expansionWork);
    }
    pending.addFirst(new Pending(origin, operands, values.size(), then));
  }

  private void visit(Syntax syntax) {
    offset = syntax.offset();
    List<Syntax> children = syntax.children();
    if (names.isNone(syntax)) {
      values.add(graph.text("None"));
      return;
    }
    switch (syntax.kind()) {
      case NUMBER -> values.add(number(syntax.value()));
      case NAME, QUOTED_NAME -> values.add(variable(syntax.text()));
      case LIBRARY_NAME -> values.add(constant(Vocabulary.prefixedConstant(syntax.text())));
      case ABSENT -> values.add(graph.text(""));
      case GROUP -> after(syntax, children, values::addAll);
      case CHAIN -> chain(syntax);
      case LINK -> after(syntax, children, right -> values.add(link(syntax, pop(), right.get(0))));
      case OPERATION -> after(syntax, children, nodes -> values.add(operation(syntax, nodes)));
      case CONDITIONAL ->
          after(
              syntax,
              children,
              nodes -> values.add(apply("where", nodes.get(1), nodes.get(0), nodes.get(2))));
      case COMPARISON -> comparison(syntax);
      case BINDER -> binder(syntax, Binder.named(syntax.text()).orElseThrow());
      case CALL, LIBRARY_CALL -> call(syntax);
      case TUPLE ->
          throw source.syntaxError(
              offset, "a tuple is not a value; a list is [a, b], and a decimal number 1.5");
      case ELLIPSIS -> values.add(graph.text("..."));
      case STRING ->
          throw source.error(
              ErrorKind.TYPE,
              offset,
              "a string may only give einsum its subscripts; an unusual name goes in `backquotes`");
      case KEYWORD, BOUND_NAME ->
          throw source.syntaxError(
              offset,
              "unexpected named argument " + Source.quote(syntax.text()) + "; '==' compares");
    }
  }

  private void chain(Syntax chain) {
    boolean hasUnit =
        mentionsUnit
            && chain.text().equals("+")
            && !locals.containsKey("I")
            && !globals.containsKey("I");
    List<Syntax> terms = hasUnit ? operandsOf(chain) : List.of();
    if (terms.stream().noneMatch(Identities::isMultipleOfI)) {
      after(
          chain,
          chain.children(),
          result -> {
            if (!BELOW_XOR.contains(chain.text())) {
              refuseBareXor(chain.children());
            }
            values.addAll(result);
          });
      return;
    }
    after(
        chain,
        terms,
        nodes -> {
          refuseBareXor(terms);
          Node matrix = nodes.stream().filter(Identities::isSquareMatrix).findFirst().orElse(null);
          Node sum = Identities.beside(graph, matrix, terms.get(0), nodes.get(0));
          for (int i = 1; i < terms.size(); i++) {
            offset = chain.child(i).offset();
            Node term =
                Identities.beside(
                    graph,
                    Identities.isSquareMatrix(sum) ? sum : matrix,
                    terms.get(i),
                    nodes.get(i));
            sum = apply(chain.child(i).text(), sum, term);
          }
          values.add(sum);
        });
  }

  private static List<Syntax> operandsOf(Syntax chain) {
    return chain.children().stream()
        .map(part -> part.kind() == Kind.LINK ? part.child(0) : part)
        .toList();
  }

  private Node number(Object value) {
    if (value instanceof Long integer) {
      return graph.literal(integer.longValue());
    }
    return value instanceof Complex complex
        ? graph.literal(complex)
        : graph.literal(((Number) value).doubleValue());
  }

  private Node variable(String name) {
    Node node = locals.get(name);
    if (node == null) {
      node = globals.get(name);
    }
    return node != null ? node : constant(name);
  }

  private Node constant(String name) {
    return names.vocabulary().constant(graph, name);
  }

  private Node apply(String operator, Node... operands) {
    return calls.apply(operator, List.of(operands));
  }

  private Node operation(Syntax syntax, List<Node> operands) {
    if (syntax.text().equals("index")
        && operands.get(0).kind() == Node.Kind.PARAMETER
        && operands.get(0).type().isScalar()) {
      throw new FormulaException(
          ErrorKind.SHAPE,
          "%s is a scalar, so it has no elements; declare its shape, as in 'inputs %s: f64[n]'"
              .formatted(Source.quote(operands.get(0).name()), source.excerpt(syntax.child(0))));
    }
    if (syntax.text().equals("**")
        && source.text().charAt(syntax.offset()) == '^'
        && operands.stream().allMatch(operand -> operand.element() == ElementType.BOOL)) {
      exclusiveOrs.add(syntax);
      return calls.apply("Xor", operands);
    }
    if (syntax.text().equals("**") || syntax.text().equals("neg") || syntax.text().equals("pos")) {
      refuseBareXor(syntax.children());
    }
    return calls.apply(syntax.text(), operands);
  }

  /** Refuses {@code p ^ q} as the operand of an operator that binds tighter in Python. */
  private void refuseBareXor(List<Syntax> operands) {
    for (int i = 0; i < operands.size() && !exclusiveOrs.isEmpty(); i++) {
      Syntax operand = operands.get(i);
      // A negation of the whole has the same value as one of the first operand.
      while (operand.kind() == Kind.LINK
          || operand.is(Kind.OPERATION, "~")
          || operand.is(Kind.OPERATION, "not")) {
        operand = operand.child(0);
      }
      if (exclusiveOrs.contains(operand)) {
        throw ambiguities.caretOnBooleans(operand);
      }
    }
  }

  private void comparison(Syntax syntax) {
    List<Syntax> operands = operandsOf(syntax);
    for (Syntax operand : operands) {
      if (operand.isBareBitwise()) {
        comparisonsAroundBitwise.put(operand.child(1), () -> ambiguities.bitwise(syntax, operand));
      }
    }
    after(syntax, operands, nodes -> values.add(compare(syntax, nodes)));
  }

  private Node link(Syntax link, Node left, Node right) {
    Supplier<FormulaException> misreading =
        comparisonsAroundBitwise.isEmpty() ? null : comparisonsAroundBitwise.get(link);
    // By their types, v & 1 == 0 means what it says, and on & x > 0 does not.
    if (misreading != null
        && (left.element() != right.element()
            || (left.element() != ElementType.I64 && left.element() != ElementType.BOOL))) {
      throw misreading.get();
    }
    return apply(link.text(), left, right);
  }

  private Node compare(Syntax syntax, List<Node> operands) {
    Node all = operands.get(0);
    for (int i = 1; i < operands.size(); i++) {
      offset = syntax.child(i).offset();
      Node pair = apply(syntax.child(i).text(), operands.get(i - 1), operands.get(i));
      all = i == 1 ? pair : apply("and", all, pair);
    }
    return all;
  }

  /** Takes the arguments first, since a variable may have the type of one. */
  private void binder(Syntax syntax, Binder binder) {
    List<String> bound = Binders.namesOf(syntax);
    after(
        syntax,
        syntax.children().subList(1 + bound.size(), syntax.children().size()),
        arguments -> body(syntax, binder, bound, arguments));
  }

  private void body(Syntax syntax, Binder binder, List<String> bound, List<Node> arguments) {
    source.limits().require(Limit.NESTING, ++binderDepth);
    List<Node> variables = new ArrayList<>();
    Map<String, @Nullable Node> hidden = new HashMap<>();
    for (String name : bound) {
      Node variable = graph.variable(name, binder.variableType(variables.size(), arguments));
      variables.add(variable);
      hidden.put(name, locals.put(name, variable));
    }
    after(
        syntax,
        List.of(syntax.child(0)),
        body -> {
          binderDepth--;
          bound.forEach(name -> locals.compute(name, (unused, current) -> hidden.get(name)));
          values.add(
              graph.apply(
                  binder, Stream.of(body, variables, arguments).flatMap(List::stream).toList()));
        });
  }

  private void call(Syntax call) {
    String parameter = names.calledVariables().parameterOf(call);
    Definition helper = names.helperOf(call);
    if (parameter != null) {
      values.add(Objects.requireNonNull(globals.get(parameter)));
    } else if (helper != null) {
      after(call, call.children(), arguments -> expand(call, helper, arguments));
    } else if (names.isSubs(call)) {
      Subs subs = Subs.of(source, call);
      after(call, subs.values(), points -> substitute(call, subs, points));
    } else if (names.vocabulary().bindsNames(names.vocabulary().functionOf(call))) {
      visit(Binders.read(source, names.vocabulary().functionOf(call), call));
    } else {
      Calls.Translation plan = calls.plan(call);
      after(call, plan.operands(), nodes -> values.add(plan.result().apply(nodes)));
    }
  }

  /** A parameter is replaced afterwards, since the body may read it through definitions. */
  private void substitute(Syntax call, Subs subs, List<Node> points) {
    Map<String, Node> outer = locals;
    Map<Node, Node> replacements = new HashMap<>();
    locals = new HashMap<>(outer);
    Predicate<String> isGlobal = name -> !outer.containsKey(name) && globals.containsKey(name);
    boolean replaces = subs.variables().stream().map(Syntax::text).anyMatch(isGlobal);
    for (int i = 0; i < points.size(); i++) {
      String name = subs.variables().get(i).text();
      if (names.isDefined(name) && !outer.containsKey(name)) {
        throw new FormulaException(
            ErrorKind.TYPE, Source.quote(name) + " is defined, so Subs cannot give it a value");
      }
      Node point = names.marks().ofSubstituted(graph, name, points.get(i));
      if (replaces) {
        // A stand-in keeps the parameters in the point itself from being replaced.
        locals.put(name, isGlobal.test(name) ? variable(name) : graph.variable(name, point.type()));
        replacements.put(variable(name), point);
      } else {
        locals.put(name, point);
      }
    }
    after(
        call,
        List.of(subs.body()),
        body -> {
          locals = outer;
          values.add(replacements.isEmpty() ? body.get(0) : replace(body, replacements));
        });
  }

  private Node replace(List<Node> body, Map<Node, Node> replacements) {
    Nodes.Rule rule =
        (node, operands) -> {
          source.limits().require(Limit.OPERATIONS, ++expansionWork);
          Node result = replacements.get(node);
          result = result != null ? result : graph.rebuild(node, operands);
          if (reductions().contains(node)) {
            reductions().add(result);
          }
          return result;
        };
    return Nodes.rewrite(body, rule).get(0);
  }

  private void expand(Syntax call, Definition helper, List<Node> arguments) {
    HelperCall expansion = new HelperCall(helper.name(), arguments);
    Node known = expansions.get(expansion);
    if (known != null) {
      values.add(known);
      return;
    }
    Map<String, Node> callers = locals;
    locals = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      String name = helper.parameters().get(i);
      locals.put(name, names.marks().ofArgument(graph, helper, name, arguments.get(i)));
    }
    helperDepth++;
    expansionWork += OPERATIONS_PER_EXPANSION;
    after(
        call,
        List.of(helper.body()),
        body -> {
          helperDepth--;
          locals = callers;
          expansions.put(expansion, body.get(0));
          values.add(body.get(0));
        });
  }
}
