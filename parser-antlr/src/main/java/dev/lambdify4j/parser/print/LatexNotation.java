package dev.lambdify4j.parser.print;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.parser.syntax.Library;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes expressions in LaTeX, with the commands of amsmath. */
final class LatexNotation {
  private static final Map<String, String> SYMBOLS =
      Map.ofEntries(
          Map.entry("<=", "\\le"),
          Map.entry(">=", "\\ge"),
          Map.entry("==", "="),
          Map.entry("!=", "\\ne"),
          Map.entry("and", "\\land"),
          Map.entry("or", "\\lor"),
          Map.entry("not", "\\lnot "),
          Map.entry("~", "\\lnot "),
          Map.entry("neg", "-"),
          Map.entry("pos", "+"),
          Map.entry("&", "\\mathbin{\\&}"),
          Map.entry("|", "\\mathbin{|}"),
          Map.entry("<<", "\\ll"),
          Map.entry(">>", "\\gg"),
          Map.entry("%", "\\bmod"),
          Map.entry("@", "\\,"),
          Map.entry("pi", "\\pi"),
          Map.entry("E", "\\mathrm{e}"),
          Map.entry("EulerGamma", "\\gamma"),
          Map.entry("GoldenRatio", "\\varphi"));

  private static final Map<String, String> FUNCTIONS =
      Map.ofEntries(
          Map.entry("asin", "\\arcsin"),
          Map.entry("acos", "\\arccos"),
          Map.entry("atan", "\\arctan"),
          Map.entry("log2", "\\log_{2}"),
          Map.entry("log10", "\\log_{10}"),
          Map.entry("Min", "\\min"),
          Map.entry("Max", "\\max"),
          Map.entry("gamma", "\\Gamma"),
          Map.entry("digamma", "\\psi"),
          Map.entry("beta", "\\mathrm{B}"),
          Map.entry("LambertW", "W"),
          Map.entry("Heaviside", "\\theta"),
          Map.entry("re", "\\operatorname{Re}"),
          Map.entry("im", "\\operatorname{Im}"),
          Map.entry("trace", "\\operatorname{tr}"),
          Map.entry("Math.round", "\\operatorname{round}"),
          Map.entry("np.sinc", "\\operatorname{sinc}_{\\pi}"));

  private static final Set<String> COMMANDS =
      Set.of(
          "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "exp", "log",
          "arg", "det");

  private final Statements statements;

  LatexNotation(Statements statements) {
    this.statements = statements;
  }

  /** Writes a node, by its name if it has one. */
  String write(Node node) {
    return reference(node).write(this::reference);
  }

  String writeDefinition(Node node) {
    return spelled(node).write(this::reference);
  }

  private Phrase reference(Node node) {
    String name = statements.nameOf(node);
    if (name == null) {
      return spelled(node);
    }
    List<Node> indices = statements.indicesOf(node);
    return indices.isEmpty() ? Phrase.of(LatexNames.of(name)) : call(LatexNames.of(name), indices);
  }

  private Phrase spelled(Node node) {
    return switch (node.kind()) {
      case CONSTANT -> Phrase.of(constant(node));
      case PARAMETER -> Phrase.of(LatexNames.of(node.name()));
      case SIZE -> Phrase.of(LatexNames.of(statements.sizeName(node.name())));
      case VARIABLE -> Phrase.of(LatexNames.of(statements.indexName(node)));
      case TEXT -> Phrase.of(node.name().isEmpty() ? "" : LatexNames.text(node.name()));
      case APPLY -> Precedence.of(node) == Precedence.ATOM ? function(node) : operator(node);
      case COMPUTE, CALL, CHECK, LOAD, LOOP, LOOP_RESULT ->
          throw new IllegalArgumentException("not of the source level: " + node);
    };
  }

  private Phrase operator(Node node) {
    Precedence precedence = Precedence.of(node);
    String symbol = SYMBOLS.getOrDefault(node.name(), node.name());
    Node left = node.operand(0);
    if (node.operands().size() == 1) {
      return Phrase.of(symbol).add(operand(left, Precedence.POWER));
    }
    Node right = node.operand(1);
    return switch (node.name()) {
      case "/" -> fraction(node);
      case "//" -> Phrase.of("\\left\\lfloor ").add(fraction(node)).add(" \\right\\rfloor");
      case "**" -> statements.isIdentity(node) ? Phrase.of("I") : power(left, right);
      case "%" -> infix(left, symbol, right, Precedence.POWER);
      default -> {
        Phrase phrase = operand(left, precedence.left());
        for (Node next : node.operands().subList(1, node.operands().size())) {
          phrase.add(" " + (node.applies("*") ? times(left, next) : symbol) + " ");
          boolean arithmetic = !precedence.isBelow(Precedence.SUM);
          phrase.add(
              arithmetic && precedenceOf(next) == Precedence.SIGN
                  ? bracketed(next)
                  : operand(next, precedence.right()));
        }
        yield phrase;
      }
    };
  }

  private Phrase power(Node base, Node exponent) {
    Phrase raised = operand(base, Precedence.ATOM).add("^{");
    return raised
        .add(isElementwiseArray(base) && base.type().rank() > 1 ? "\\circ " : "")
        .add(exponent)
        .add("}");
  }

  private static boolean isElementwiseArray(Node node) {
    return node.type().rank() > 0
        && node.type().form() == Type.Form.PLAIN
        && !node.type().isUnranked();
  }

  /** A number or a fraction after a factor needs a dot, or it reads as part of that factor. */
  private String times(Node left, Node right) {
    if (isElementwiseArray(left) && isElementwiseArray(right)) {
      return "\\odot";
    }
    boolean mayStartWithDigit =
        right.isConstant()
            || isSpelled(right, "/")
            || (isSpelled(right, "**") && right.operand(0).isConstant())
            || isSpelled(right, "factorial");
    return mayStartWithDigit ? "\\cdot" : "\\,";
  }

  private boolean isSpelled(Node node, String operator) {
    return node.applies(operator) && statements.nameOf(node) == null;
  }

  private static Phrase fraction(Node node) {
    return Phrase.of("\\frac{").join(node.operands(), "}{").add("}");
  }

  private Phrase infix(Node left, String symbol, Node right, Precedence loosest) {
    return operand(left, loosest).add(" " + symbol + " ").add(operand(right, loosest));
  }

  private Precedence precedenceOf(Node node) {
    if (node.isConstant()) {
      String written = constant(node);
      if (node.element() == ElementType.C128 && written.contains(" ")) {
        return Precedence.SUM;
      }
      if (written.startsWith("-")) {
        return Precedence.SIGN;
      }
      return written.contains("\\cdot") ? Precedence.PRODUCT : Precedence.ATOM;
    }
    if (node.kind() != Node.Kind.APPLY || statements.nameOf(node) != null) {
      return Precedence.ATOM;
    }
    if (LatexTemplate.of(node).filter(template -> !template.isClosed()).isPresent()) {
      return Precedence.POWER;
    }
    return switch (node.name()) {
      case "/", "Rational", "transpose", "inv", "factorial" -> Precedence.POWER;
      case "//" -> Precedence.ATOM;
      case "%", "where" -> Precedence.SHIFT;
      case "diff", "grad", "hessian", "dot", "cross", "outer", "multiply" -> Precedence.SUM;
      default -> Binder.isApplied(node) ? Precedence.SUM : Precedence.of(node);
    };
  }

  private Phrase operand(Node node, Precedence loosest) {
    return precedenceOf(node).isBelow(loosest) ? bracketed(node) : new Phrase().add(node);
  }

  private static Phrase bracketed(Node node) {
    return Phrase.of("\\left(").add(node).add("\\right)");
  }

  private Phrase function(Node node) {
    List<Node> operands = node.operands();
    String name = node.name();
    if (!node.operator().isBuiltIn()) {
      return call(LatexNames.function(name), operands);
    }
    if (Binder.isApplied(node)) {
      return switch (Binder.of(node)) {
        case SUM -> series("\\sum", operands);
        case PRODUCT -> series("\\prod", operands);
      };
    }
    Optional<LatexTemplate> template = LatexTemplate.of(node);
    if (template.isPresent()) {
      return template.get().fill(operand -> operand(operand, Precedence.ATOM));
    }
    if (operands.isEmpty() && SYMBOLS.containsKey(name)) {
      return Phrase.of(SYMBOLS.get(name));
    }
    return switch (name) {
      case "sqrt" -> around("\\sqrt{", node, "}");
      case "cbrt" -> around("\\sqrt[3]{", node, "}");
      case "Abs" -> around("\\left|", node, "\\right|");
      case "norm" -> around("\\left\\|", node, "\\right\\|");
      case "floor" -> around("\\left\\lfloor ", node, " \\right\\rfloor");
      case "ceiling" -> around("\\left\\lceil ", node, " \\right\\rceil");
      case "conjugate" -> around("\\overline{", node, "}");
      case "KroneckerDelta" -> around("\\delta_{", node, "}");
      case "Rational" -> fraction(node);
      case "binomial" -> Phrase.of("\\binom{").join(operands, "}{").add("}");
      case "factorial" -> operand(operands.get(0), Precedence.ATOM).add("!");
      case "log" ->
          operands.size() == 1
              ? call("\\log", operands)
              : Phrase.of("\\log_{").add(operands.get(1)).add(call("}", operands.subList(0, 1)));
      case "where" -> cases(node);
      case "diff" -> derivative(operands);
      default -> arrayFunction(node);
    };
  }

  private Phrase arrayFunction(Node node) {
    List<Node> operands = node.operands();
    String name = node.name();
    return switch (name) {
      case "[]" -> matrix(operands);
      case "mark" -> new Phrase().add(operands.get(0));
      case "(f64)", "(f32)", "(i64)", "(c128)", "(bool)" ->
          call(LatexNames.function(node.element().toString()), operands);
      case "Matrix", "array" -> operand(operands.get(0), Precedence.ATOM);
      case "index" ->
          Phrase.of("{")
              .add(operand(operands.get(0), Precedence.ATOM))
              .add("}_{")
              .join(operands.subList(1, operands.size()), ", ")
              .add("}");
      case "slice" ->
          new Phrase()
              .join(operands.subList(0, operands.get(2).kind() == Node.Kind.TEXT ? 2 : 3), ":");
      case "transpose" -> operand(operands.get(0), Precedence.ATOM).add("^{\\mathsf{T}}");
      case "inv" -> operand(operands.get(0), Precedence.ATOM).add("^{-1}");
      case "dot" -> infix(operands.get(0), "\\cdot", operands.get(1), Precedence.POWER);
      case "cross" -> infix(operands.get(0), "\\times", operands.get(1), Precedence.POWER);
      case "outer" -> infix(operands.get(0), "\\otimes", operands.get(1), Precedence.POWER);
      case "multiply" -> infix(operands.get(0), "\\odot", operands.get(1), Precedence.POWER);
      case "grad" -> nabla("\\nabla", operands);
      case "hessian" -> nabla("\\nabla^{2}", operands);
      case "jacobian" ->
          Phrase.of("\\frac{\\partial ")
              .add(operand(operands.get(0), Precedence.ATOM))
              .add("}{\\partial ")
              .add(variables(operands.get(1)))
              .add("}");
      default ->
          call(
              COMMANDS.contains(name)
                  ? "\\" + name
                  : FUNCTIONS.getOrDefault(name, LatexNames.function(Library.member(name))),
              operands);
    };
  }

  private static Phrase around(String open, Node node, String close) {
    return Phrase.of(open).join(node.operands(), ", ").add(close);
  }

  private static Phrase call(String function, List<Node> operands) {
    return Phrase.of(function + "\\left(").join(operands, ", ").add("\\right)");
  }

  private Phrase cases(Node where) {
    List<Node> branches = statements.branches(where);
    Phrase phrase = Phrase.of("\\begin{cases} ");
    for (Node branch : branches) {
      phrase.add(branch.operand(1)).add(" & \\text{if } ").add(branch.operand(0)).add(" \\\\ ");
    }
    Node otherwise = branches.get(branches.size() - 1).operand(2);
    return phrase.add(otherwise).add(" & \\text{otherwise} \\end{cases}");
  }

  private Phrase series(String sign, List<Node> operands) {
    return Phrase.of(sign + "_{")
        .join(operands.subList(1, 3), " = ")
        .add("}^{")
        .add(operands.get(3))
        .add("} ")
        .add(operand(operands.get(0), Precedence.PRODUCT));
  }

  private Phrase derivative(List<Node> operands) {
    Node order = operands.get(2);
    Phrase raised = order.value().equals(1L) ? new Phrase() : Phrase.of("^{").add(order).add("}");
    Node function = operands.get(0);
    return Phrase.of("\\frac{\\partial")
        .add(raised)
        .add("}{\\partial ")
        .add(operands.get(1))
        .add(raised)
        .add("} ")
        .add(operand(function, isSpelled(function, "diff") ? Precedence.SUM : Precedence.POWER));
  }

  private Phrase nabla(String sign, List<Node> operands) {
    return Phrase.of(sign + "_{")
        .add(variables(operands.get(1)))
        .add("} ")
        .add(operand(operands.get(0), Precedence.POWER));
  }

  private Phrase variables(Node list) {
    return isSpelled(list, "[]") ? call("", list.operands()) : new Phrase().add(list);
  }

  private Phrase matrix(List<Node> rows) {
    Phrase phrase = Phrase.of("\\begin{bmatrix} ");
    boolean hasRows = rows.stream().allMatch(row -> isSpelled(row, "[]"));
    for (int i = 0; i < rows.size(); i++) {
      phrase.add(i == 0 ? "" : " \\\\ ");
      phrase.join(hasRows ? rows.get(i).operands() : List.of(rows.get(i)), " & ");
    }
    return phrase.add(" \\end{bmatrix}");
  }

  private static String constant(Node node) {
    if (node.value() instanceof Boolean truth) {
      return truth ? "\\mathrm{true}" : "\\mathrm{false}";
    }
    if (node.value() instanceof Complex value) {
      double size = Math.abs(value.im());
      String imaginary = (size == 1 ? "" : real(size, ElementType.F64) + " \\, ") + "\\mathrm{i}";
      return value.re() == 0
          ? (value.im() < 0 ? "-" : "") + imaginary
          : real(value.re(), ElementType.F64) + (value.im() < 0 ? " - " : " + ") + imaginary;
    }
    return node.value() instanceof Double value ? real(value, node.element()) : node.name();
  }

  private static String real(double value, ElementType element) {
    if (Double.isNaN(value)) {
      return "\\mathrm{NaN}";
    }
    if (Double.isInfinite(value)) {
      return value < 0 ? "-\\infty" : "\\infty";
    }
    String[] parts = Decimals.shortest(value, element).split("E", -1);
    String digits =
        parts[0].endsWith(".0") ? parts[0].substring(0, parts[0].length() - 2) : parts[0];
    return parts.length == 1 ? digits : digits + " \\cdot 10^{" + parts[1] + "}";
  }
}
