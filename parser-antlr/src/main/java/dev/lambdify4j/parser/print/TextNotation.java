package dev.lambdify4j.parser.print;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.function.Tuples;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.parser.syntax.Characters;
import dev.lambdify4j.parser.syntax.Library;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes expressions in the formula language, with the fewest brackets that keep the tree. */
final class TextNotation {
  private final Statements statements;
  private final Set<Node> usedParameters = new LinkedHashSet<>();

  /** Whether a complex number is added to a Matrix, where {@code I} would be the identity. */
  private final boolean hidesImaginaryUnit;

  TextNotation(Statements statements, List<Node> nodes) {
    this.statements = statements;
    hidesImaginaryUnit =
        nodes.stream()
            .filter(node -> Operands.isMatrix(node) && Precedence.of(node) == Precedence.SUM)
            .flatMap(node -> node.operands().stream())
            .anyMatch(term -> term.element() == ElementType.C128 && !Operands.isMatrix(term));
  }

  static String name(String name) {
    return Characters.isPlainName(name) ? name : "`" + name.replace("`", "``") + "`";
  }

  /** Writes a node, by its name if it has one. */
  String write(Node node) {
    return reference(node).write(this::reference);
  }

  String writeDefinition(Node node) {
    return spelled(node).write(this::reference);
  }

  List<Node> parametersInOrderOfUse() {
    return List.copyOf(usedParameters);
  }

  private Phrase reference(Node node) {
    String name = statements.nameOf(node);
    if (name == null) {
      return spelled(node);
    }
    List<Node> indices = statements.indicesOf(node);
    return indices.isEmpty() ? Phrase.of(name(name)) : call(name, indices);
  }

  private Phrase spelled(Node node) {
    if (node.kind() == Node.Kind.PARAMETER) {
      usedParameters.add(node);
    }
    return switch (node.kind()) {
      case CONSTANT -> Phrase.of(constant(node));
      case PARAMETER -> Phrase.of(name(node.name()));
      case SIZE -> Phrase.of(name(statements.sizeName(node.name())));
      case VARIABLE -> Phrase.of(name(statements.indexName(node)));
      case TEXT -> Phrase.of(ArrayNotation.isWord(node) ? node.name() : quoted(node.name()));
      case APPLY -> Precedence.of(node) == Precedence.ATOM ? function(node) : operator(node);
      case COMPUTE, CALL, CHECK, LOAD, LOOP, LOOP_RESULT ->
          throw new IllegalArgumentException("not of the source level: " + node);
    };
  }

  private Phrase operator(Node node) {
    Precedence precedence = Precedence.of(node);
    Node first = node.operand(0);
    if (node.operands().size() == 1) {
      String symbol =
          switch (node.name()) {
            case "neg" -> "-";
            case "pos" -> "+";
            case "not" -> "not ";
            default -> node.name();
          };
      return Phrase.of(symbol).add(operand(first, precedence.right()));
    }
    if (precedence == Precedence.SUM && !statements.isTaken("I")) {
      Node second = node.operand(1);
      Phrase right = asIdentity(second, first);
      Phrase left = right == null ? asIdentity(first, second) : null;
      if (left != null || right != null) {
        return (left != null ? left : operand(first, precedence.left()))
            .add(" " + node.name() + " ")
            .add(right != null ? right : operand(second, precedence.right()));
      }
    }
    boolean tight = !precedence.isBelow(Precedence.PRODUCT) && "**/".contains(node.name());
    Phrase phrase = operand(first, precedence.left());
    for (Node next : node.operands().subList(1, node.operands().size())) {
      phrase.add(tight ? node.name() : " " + node.name() + " ");
      phrase.add(operand(next, precedence.right()));
    }
    return phrase;
  }

  /** Writes a term as {@code I} or {@code c*I}, if beside that Matrix it reads back the same. */
  private @Nullable Phrase asIdentity(Node term, Node matrix) {
    boolean scaled =
        term.applies("*") && statements.nameOf(term) == null && term.operand(0).type().isScalar();
    Node identity = scaled ? term.operand(1) : term;
    if (!statements.isIdentity(identity) || !identity.operand(0).equals(matrix)) {
      return null;
    }
    return scaled ? operand(term.operand(0), Precedence.PRODUCT).add("*I") : Phrase.of("I");
  }

  private Phrase operand(Node node, Precedence loosest) {
    Precedence own = statements.nameOf(node) == null ? Precedence.of(node) : Precedence.ATOM;
    if (node.isConstant() && constant(node).startsWith("-")) {
      own = Precedence.SIGN;
    }
    return own.isBelow(loosest) ? bracketed(node) : new Phrase().add(node);
  }

  private static Phrase bracketed(Node node) {
    return Phrase.of("(").add(node).add(")");
  }

  private Phrase receiver(Node node) {
    return node.isConstant() ? bracketed(node) : operand(node, Precedence.ATOM);
  }

  private Phrase function(Node node) {
    List<Node> operands = node.operands();
    if (!node.operator().isBuiltIn()) {
      return call(name(node.name()), operands);
    }
    if (Binder.isApplied(node)) {
      return binder(Binder.of(node), Binding.of(node));
    }
    if (ArrayNotation.writes(node)) {
      return ArrayNotation.text(node);
    }
    if (operands.isEmpty() && FunctionTable.standard().constant(node.name()).isPresent()) {
      return Phrase.of(namedConstant(node.name()));
    }
    return switch (node.name()) {
      case "[]" -> Phrase.of("[").join(operands, ", ").add("]");
      case "index" ->
          receiver(operands.get(0))
              .add("[")
              .join(operands.subList(1, operands.size()), ", ")
              .add("]");
      case "slice" -> slice(operands);
      // A label or einsum's subscripts may be spelled as a word of the language is.
      case "mark" ->
          Phrase.of("mark(").add(operands.get(0)).add(", " + quoted(operands.get(1).name()) + ")");
      case "einsum" ->
          Phrase.of("einsum(" + quoted(operands.get(0).name()) + ", ")
              .join(operands.subList(1, operands.size()), ", ")
              .add(")");
      case "transpose" -> receiver(operands.get(0)).add(".T");
      case "where" -> choice(node);
      case "diff" ->
          call("diff", operands.get(2).value().equals(1L) ? operands.subList(0, 2) : operands);

      case "(f64)", "(f32)", "(i64)", "(c128)", "(bool)" ->
          call(node.element().toString(), operands);
      case "Min", "Max" ->
          call(
              reducesWholeArray(node) ? node.name().toLowerCase(Locale.ROOT) : node.name(),
              operands);
      default -> Tuples.countIn(node) > 0 ? callWithTuples(node) : call(node.name(), operands);
    };
  }

  private static Phrase callWithTuples(Node use) {
    List<List<Node>> arguments = Tuples.arguments(use);
    Phrase phrase = Phrase.of(use.name() + "(");
    for (int i = 0; i < arguments.size(); i++) {
      List<Node> entries = arguments.get(i);
      boolean isTuple = i < Tuples.countIn(use);
      phrase.add(i == 0 ? "" : ", ").add(isTuple ? "(" : "").join(entries, ", ");
      phrase.add(!isTuple ? "" : entries.size() == 1 ? ",)" : ")");
    }
    return phrase.add(")");
  }

  private static Phrase binder(Binder binder, Binding parts) {
    List<Node> names = parts.variables();
    List<Node> arguments = parts.outside();
    Phrase call = Phrase.of(binder.spelling() + "(").add(parts.body().get(0)).add(", ");
    return switch (binder) {
      case SUM, PRODUCT, INFINITE_SUM, INTEGRAL ->
          call.add("(").add(names.get(0)).add(", ").join(arguments, ", ").add("))");
      case ROOT -> call.add(names.get(0)).add(", ").add(arguments.get(0)).add(")");
      case BRACKETED_ROOT -> call.add(names.get(0)).add(", (").join(arguments, ", ").add("))");
      case SYSTEM -> call.add("[").join(names, ", ").add("], ").add(arguments.get(0)).add(")");
      case FOLD, SCAN ->
          call.add("(")
              .join(List.of(names.get(0), arguments.get(0)), ", ")
              .add("), (")
              .add(names.get(1))
              .add(", ")
              .join(arguments.subList(1, 3), ", ")
              .add("))");
    };
  }

  /** Tells whether a node is written as {@code min(x)} or {@code max(x)}. */
  static boolean reducesWholeArray(Node node) {
    return (node.applies("Min") || node.applies("Max"))
        && node.operands().size() == 1
        && node.operand(0).type().isUnranked();
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  private static Phrase call(String function, List<Node> operands) {
    return Phrase.of(function + "(").join(operands, ", ").add(")");
  }

  private static Phrase slice(List<Node> parts) {
    Phrase phrase = new Phrase();
    for (int i = 0; i < parts.size(); i++) {
      boolean present = parts.get(i).kind() != Node.Kind.TEXT;
      phrase.add(i == 1 || (i == 2 && present) ? ":" : "");
      if (present) {
        phrase.add(parts.get(i));
      }
    }
    return phrase;
  }

  private Phrase choice(Node where) {
    List<Node> branches = statements.branches(where);
    if (branches.size() == 1) {
      return call("where", where.operands());
    }
    Phrase phrase = Phrase.of("Piecewise(");
    for (Node branch : branches) {
      phrase.add("(").add(branch.operand(1)).add(", ").add(branch.operand(0)).add("), ");
    }
    Node otherwise = branches.get(branches.size() - 1).operand(2);
    return phrase.add("(").add(otherwise).add(", " + namedConstant("True") + "))");
  }

  private String constant(Node node) {
    boolean weak = node.type().weak();
    if (node.value() instanceof Complex value) {
      return weak ? complex(value) : "c128(" + complex(value) + ")";
    }
    if (node.value() instanceof Boolean truth) {
      return namedConstant(truth ? "True" : "False");
    }
    String number =
        node.value() instanceof Double value ? real(value, node.element()) : node.name();
    return weak ? number : node.element() + "(" + number + ")";
  }

  private String complex(Complex value) {
    String imaginary = real(value.im(), ElementType.F64);
    if (Double.compare(value.re(), 0) == 0 && value.im() > 0 && Double.isFinite(value.im())) {
      return value.im() == 1 && !hidesImaginaryUnit ? namedConstant("I") : imaginary + "j";
    }
    return "complex(" + real(value.re(), ElementType.F64) + ", " + imaginary + ")";
  }

  private String real(double value, ElementType element) {
    if (Double.isNaN(value)) {
      return namedConstant("nan");
    }
    if (Double.isInfinite(value)) {
      return (value < 0 ? "-" : "") + namedConstant("inf");
    }
    return Decimals.shortest(value, element).replace('E', 'e');
  }

  /** A prefix reaches a constant that a name of the program hides, or that would be a free name. */
  private String namedConstant(String name) {
    return statements.isTaken(name) || !Library.CONSTANTS.contains(name) ? "sp." + name : name;
  }
}
