package dev.lambdify4j.parser.translate;

import static dev.lambdify4j.parser.syntax.Source.quote;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.tensor.ArrayFunction;
import dev.lambdify4j.ir.tensor.ArrayOperator;
import dev.lambdify4j.ir.tensor.DerivedFunction;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.ir.tensor.Signature;
import dev.lambdify4j.ir.tensor.Signature.Parameter;
import dev.lambdify4j.ir.tensor.Signature.Role;
import dev.lambdify4j.parser.syntax.Library;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import dev.lambdify4j.parser.translate.Calls.Translation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the calls of array functions: their keywords, tuples and strings. */
final class ArrayCalls {
  /** Functions and attributes whose bare name means something else. */
  private static final Map<String, String> OF_LIBRARIES =
      Map.of(
          ".H",
          "Adjoint",
          ".mT",
          "matrix_transpose",
          "math.dist",
          "math.dist",
          "np.asarray",
          "array",
          "np.diff",
          "np.diff",
          "np.gradient",
          "np.gradient",
          "sp.eye",
          "Identity",
          "sp.zeros",
          "ZeroMatrix",
          "sp.ones",
          "OneMatrix",
          "sp.diag",
          "sp.diag");

  /**
   * Each of these leaves its rarer arguments to the derived function with {@code np.} before it.
   */
  private static final Set<String> EXTENDED =
      Set.of(
          "sum",
          "prod",
          "mean",
          "amin",
          "amax",
          "any",
          "all",
          "norm",
          "transpose",
          "trace",
          "array");

  private final Names names;
  private final Graph graph;
  private final Calls calls;

  /** Makes an operand from the nodes of the syntax that was queued for it. */
  private interface Operand {
    Node of(List<Node> translated);
  }

  ArrayCalls(Names names, Graph graph, Calls calls) {
    this.names = names;
    this.graph = graph;
    this.calls = calls;
  }

  /** Returns the function that only a prefix reaches, if any. A member's library is empty. */
  static @Nullable String prefixed(String library, String member) {
    return library.startsWith("np.")
        ? library + "." + member
        : OF_LIBRARIES.get(library + "." + member);
  }

  Translation plan(Syntax call, Operator function) {
    if (function instanceof DerivedFunction derived) {
      return derived(call, call.children(), derived);
    }
    List<Syntax> arguments = withoutIdle(call);
    String name = function.canonicalName();
    return switch (name) {
      case "Min", "Max" -> extreme(call, arguments, name);

      case "einsum" -> einsum(call, arguments);
      case "Matrix" -> matrix(arguments);
      case "grad", "jacobian", "hessian" -> gradient(function, arguments);
      default ->
          EXTENDED.contains(name)
              ? reduction(call, arguments, name)
              : new Translation(withLists(arguments), nodes -> graph.apply(function, nodes));
    };
  }

  private List<Syntax> withoutIdle(Syntax call) {
    List<Syntax> arguments = new ArrayList<>(call.children());
    if (arguments.size() == 2) {
      arguments.removeIf(each -> each.is(Kind.KEYWORD, "axis") && names.isNone(each.child(0)));
    }
    return arguments;
  }

  private static List<Syntax> withLists(List<Syntax> arguments) {
    return arguments.stream().map(Syntax::tuplesAsLists).toList();
  }

  private static Operator builtIn(String name) {
    return FunctionTable.standard().get(name);
  }

  /**
   * With one argument, or an axis, these reduce. With more, only Python's and Java's compare them.
   */
  private Translation extreme(Syntax call, List<Syntax> arguments, String function) {
    String name = function.toLowerCase(Locale.ROOT);
    boolean isMethod = call.kind() == Kind.LIBRARY_CALL && call.text().equals(name);
    if (arguments.size() > 1 && (isMethod || arguments.get(1).kind() == Kind.KEYWORD)) {
      return reduction(call, arguments, "a" + name);
    }
    if (arguments.size() > 1 && Library.isNumPy(call.text())) {
      throw error(
          call,
          "the second argument of NumPy's %s is an axis; write axis= before it, or to compare two values np.%simum"
              .formatted(name, name));
    }
    return new Translation(
        withLists(arguments),
        nodes -> {
          Node extreme = graph.apply(builtIn(function), nodes);
          if (nodes.size() == 1 && !(extreme.value() instanceof ArrayOperator)) {
            calls.reductions().add(extreme);
          }
          return extreme;
        });
  }

  private Translation reduction(Syntax call, List<Syntax> arguments, String name) {
    Syntax second = arguments.size() == 2 ? arguments.get(1) : null;
    boolean named = second != null && second.is(Kind.KEYWORD, "axis");
    boolean placed =
        second != null
            && second.kind() != Kind.KEYWORD
            && !names.isNone(second)
            && !name.equals("norm");
    if (arguments.size() > 1 && !((named || placed) && ArrayFunction.takesAxis(name))) {
      String wider = name.equals("norm") ? "np.linalg.norm" : "np." + name;
      return derived(call, arguments, (DerivedFunction) builtIn(wider));
    }
    List<Syntax> queue = new ArrayList<>();
    List<Operand> operands = new ArrayList<>();
    arguments.stream().limit(1).forEach(array -> operands.add(value(array, queue)));
    if (second != null) {
      operands.add(setting(named ? second.child(0) : second, queue));
    }
    return new Translation(queue, nodes -> graph.apply(builtIn(name), all(operands, nodes)));
  }

  private Translation gradient(Operator function, List<Syntax> arguments) {
    return new Translation(
        withLists(arguments),
        nodes ->
            calls.apply(
                function.canonicalName(),
                nodes.size() == 2
                    ? List.of(nodes.get(0), Marks.variablesOf(nodes.get(0), nodes.get(1)))
                    : nodes));
  }

  private Translation einsum(Syntax call, List<Syntax> arguments) {
    if (arguments.isEmpty() || arguments.get(0).kind() != Kind.STRING) {
      throw error(call, "einsum takes its subscripts first: einsum('ij,j->i', A, v)");
    }
    return new Translation(
        arguments.stream().skip(1).filter(each -> !each.is(Kind.KEYWORD, "optimize")).toList(),
        nodes -> {
          List<Node> operands = new ArrayList<>(nodes);
          operands.add(0, graph.text(arguments.get(0).text()));
          return graph.apply(ArrayFunction.EINSUM, operands);
        });
  }

  /** SymPy prints a matrix of blocks as it does one of entries. */
  private Translation matrix(List<Syntax> arguments) {
    if (arguments.size() != 1 || !arguments.get(0).isSequence()) {
      return new Translation(arguments, nodes -> graph.apply(ArrayFunction.MATRIX, nodes));
    }
    List<Syntax> rows = arguments.get(0).children();
    List<Syntax> entries =
        rows.stream()
            .flatMap(row -> row.isSequence() ? row.children().stream() : Stream.of(row))
            .toList();
    return new Translation(
        entries,
        nodes -> {
          boolean ofBlocks = nodes.stream().anyMatch(Operands::isMatrix);
          Operator grouping = ofBlocks ? ArrayFunction.TUPLE : ArrayFunction.LIST;
          List<Node> grouped = new ArrayList<>();
          int next = 0;
          for (Syntax row : rows) {
            List<Node> own =
                nodes.subList(next, next + (row.isSequence() ? row.children().size() : 1));
            grouped.add(
                row.isSequence() || ofBlocks
                    ? graph.apply(grouping, List.copyOf(own))
                    : own.get(0));
            next += own.size();
          }
          return graph.apply(
              ofBlocks ? builtIn("BlockMatrix") : ArrayFunction.MATRIX,
              graph.apply(grouping, grouped));
        });
  }

  private Translation derived(Syntax call, List<Syntax> arguments, DerivedFunction function) {
    Signature signature = function.signature();
    List<List<Syntax>> given = bind(call, arguments, signature);
    List<Syntax> queue = new ArrayList<>();
    List<Operand> operands = new ArrayList<>();
    for (Parameter parameter : signature.parameters()) {
      List<Syntax> own = given.get(operands.size());
      if (parameter.variadic()) {
        operands.add(
            tuple(
                own,
                each ->
                    parameter.role() == Role.SETTING ? setting(each, queue) : value(each, queue)));
      } else if (own.isEmpty()) {
        operands.add(text(""));
      } else {
        operands.add(operand(parameter, own.get(0), queue));
      }
    }
    return new Translation(queue, nodes -> graph.apply(function, all(operands, nodes)));
  }

  /** Returns the arguments of each parameter, as Python matches them. */
  private List<List<Syntax>> bind(Syntax call, List<Syntax> arguments, Signature signature) {
    String usage = "; it takes (" + signature + ")";
    List<List<Syntax>> given = new ArrayList<>();
    signature.parameters().forEach(unused -> given.add(new ArrayList<>()));
    int next = 0;
    for (Syntax argument : arguments) {
      boolean named = argument.kind() == Kind.KEYWORD;
      int place = named ? signature.indexOf(argument.text()) : next;
      if (named && (place < 0 || !given.get(place).isEmpty())) {
        String fault = place < 0 ? " does not support the argument " : " is given a second ";
        throw error(argument, quote(call.text()) + fault + quote(argument.text()) + usage);
      }
      if (!named && place >= signature.positional()) {
        throw error(
            argument, quote(call.text()) + " takes this argument by name or not at all" + usage);
      }
      given.get(place).add(named ? argument.child(0) : argument);
      next =
          named
              ? signature.positional()
              : signature.parameters().get(place).variadic() ? next : next + 1;
    }
    return given;
  }

  private Operand operand(Parameter parameter, Syntax argument, List<Syntax> queue) {
    if (parameter.name().equals("dtype")) {
      return text(
          argument.is(Kind.NAME, Signature.NONE) ? "" : Casts.typeNamed(names.source(), argument));
    }
    return switch (parameter.role()) {
      case ARRAY, VALUE -> value(argument, queue);
      case ARRAYS -> arrays(argument, each -> value(each, queue));
      case BLOCKS -> arrays(argument, row -> arrays(row, each -> block(each, queue)));
      case SETTING -> setting(argument, queue);
    };
  }

  private Operand arrays(Syntax argument, Function<Syntax, Operand> entry) {
    return argument.isSequence() ? tuple(argument.children(), entry) : entry.apply(argument);
  }

  private Operand block(Syntax argument, List<Syntax> queue) {
    if (argument.isSequence()) {
      throw error(argument, "blocks lie in a list or in a list of rows, and no deeper");
    }
    return value(argument, queue);
  }

  private Operand setting(Syntax argument, List<Syntax> queue) {
    return argument.kind() == Kind.STRING
        ? text(argument.text())
        : argument.isSequence()
            ? tuple(argument.children(), each -> setting(each, queue))
            : value(argument, queue);
  }

  private static Operand value(Syntax argument, List<Syntax> queue) {
    int place = queue.size();
    queue.add(argument.tuplesAsLists());
    return translated -> translated.get(place);
  }

  private Operand text(String content) {
    return unused -> graph.text(content);
  }

  private Operand tuple(List<Syntax> entries, Function<Syntax, Operand> entry) {
    List<Operand> operands = entries.stream().map(entry).toList();
    return translated -> graph.apply(ArrayFunction.TUPLE, all(operands, translated));
  }

  private static List<Node> all(List<Operand> operands, List<Node> translated) {
    return operands.stream().map(operand -> operand.of(translated)).toList();
  }

  private FormulaException error(Syntax place, String reason) {
    return names.source().error(ErrorKind.TYPE, place.offset(), reason);
  }
}
