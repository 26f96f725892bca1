package dev.lambdify4j.parser.print;

import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.parser.syntax.Library;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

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
          Map.entry("Xor", "\\oplus"),
          Map.entry("&", "\\mathbin{\\&}"),
          Map.entry("|", "\\mathbin{|}"),
          Map.entry("<<", "\\ll"),
          Map.entry(">>", "\\gg"),
          Map.entry("%", "\\bmod"),
          Map.entry("pi", "\\pi"),
          Map.entry("E", "\\mathrm{e}"),
          Map.entry("EulerGamma", "\\gamma"),
          Map.entry("Catalan", "G"),
          Map.entry("TribonacciConstant", "\\mathrm{TribonacciConstant}"),
          Map.entry("GoldenRatio", "\\varphi"));

  private static final Map<String, String> FUNCTIONS =
      Map.ofEntries(
          Map.entry("asin", "\\arcsin"),
          Map.entry("acos", "\\arccos"),
          Map.entry("atan", "\\arctan"),
          Map.entry("exp", "\\exp"),
          Map.entry("arg", "\\arg"),
          Map.entry("det", "\\det"),
          Map.entry("log2", "\\log_{2}"),
          Map.entry("log10", "\\log_{10}"),
          Map.entry("Min", "\\min"),
          Map.entry("Max", "\\max"),
          Map.entry("gamma", "\\Gamma"),
          Map.entry("digamma", "\\psi"),
          Map.entry("beta", "\\mathrm{B}"),
          Map.entry("Heaviside", "\\theta"),
          Map.entry("sign", "\\operatorname{sgn}"),
          Map.entry("re", "\\operatorname{Re}"),
          Map.entry("im", "\\operatorname{Im}"),
          Map.entry("trace", "\\operatorname{tr}"),
          Map.entry("Math.round", "\\operatorname{round}"),
          Map.entry("np.sinc", "\\operatorname{sinc}_{\\pi}"));

  private static final Set<String> TRIGONOMETRIC =
      Set.of("sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth");

  private final Statements statements;
  private final LatexOperators operators;

  LatexNotation(Statements statements) {
    this.statements = statements;
    operators = new LatexOperators(statements);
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
      case CONSTANT -> Phrase.of(LatexNumbers.of(node));
      case PARAMETER -> Phrase.of(LatexNames.of(node.name()));
      case SIZE -> Phrase.of(LatexNames.of(statements.sizeName(node.name())));
      case VARIABLE -> Phrase.of(LatexNames.of(statements.indexName(node)));
      case TEXT -> Phrase.of(ArrayNotation.latexOfText(node));
      case APPLY -> {
        Node shown = LatexOperators.behind(node);
        yield shown.equals(node) ? operator(node) : new Phrase().add(shown);
      }
      case COMPUTE, CALL, CHECK, LOAD, LOOP, LOOP_RESULT ->
          throw new IllegalArgumentException("not of the source level: " + node);
    };
  }

  private Phrase operator(Node node) {
    String operator = LatexOperators.spelling(node);
    String symbol = SYMBOLS.getOrDefault(operator, operator);
    List<Node> operands = node.operands();
    return switch (operator) {
      case "neg" -> Phrase.of("-").add(operand(operands.get(0), Precedence.PRODUCT));
      case "not", "~" -> Phrase.of(symbol).add(operand(operands.get(0), Precedence.POWER));
      case "+", "-" -> sum(operands.get(0), operator.equals("-"), operands.get(1));
      case "*", "@", "/" ->
          Phrase.of(operators.isNegative(operands.get(0)) ? "-" : "").add(product(node));
      case "//" ->
          Phrase.of("\\left\\lfloor \\frac{").join(operands, "}{").add("} \\right\\rfloor");
      case "**" ->
          statements.isIdentity(node) ? Phrase.of("I") : power(operands.get(0), operands.get(1));
      case "%" -> infix(operands.get(0), symbol, operands.get(1), Precedence.POWER);
      case "and", "or", "Xor" -> connective(operator, symbol, operands);
      default -> {
        Precedence precedence = Precedence.of(operator);
        yield precedence == Precedence.ATOM
            ? function(node)
            : operand(operands.get(0), precedence.left())
                .add(" " + symbol + " ")
                .add(operand(operands.get(1), precedence.right()));
      }
    };
  }

  private Phrase sum(Node left, boolean subtracts, Node right) {
    return operand(left, Precedence.SUM)
        .add(subtracts == operators.isNegative(right) ? " + " : " - ")
        .add(unsigned(right, Precedence.PRODUCT));
  }

  /** Writes a product or a quotient without its leading minus. */
  private Phrase product(Node node) {
    Node left = node.operand(0);
    Node right = node.operand(1);
    if (LatexOperators.spelling(node).equals("/")) {
      return Phrase.of("\\frac{").add(unsigned(left, Precedence.OR)).add("}{").add(right).add("}");
    }
    Phrase first = unsigned(left, Precedence.PRODUCT);
    return (mixesProducts(node, left) ? Phrase.of("\\left(").add(first).add("\\right)") : first)
        .add(" " + (node.applies("*") ? times(left, right) : "\\,") + " ")
        .add(mixesProducts(node, right) ? bracketed(right) : operand(right, Precedence.PRODUCT));
  }

  /** Tells whether one is a matrix product and the other an elementwise one of arrays. */
  private boolean mixesProducts(Node product, Node factor) {
    return operators.of(factor).equals(product.applies("*") ? "@" : "*")
        && Stream.of(product, operators.shown(factor))
            .flatMap(node -> node.operands().stream())
            .noneMatch(operand -> operand.type().isScalar());
  }

  /** Writes an operand without its leading minus. */
  private Phrase unsigned(Node operand, Precedence loosest) {
    Node node = operators.shown(operand);
    if (!operators.isNegative(node)) {
      return operand(node, loosest);
    }
    if (node.isConstant()) {
      return Phrase.of(LatexNumbers.of(node).substring(1));
    }
    return node.applies("neg")
        ? operand(node.operand(0), loosest)
        : new Phrase().later(() -> product(node));
  }

  /** Puts brackets round any other connective, since readers rank them in different ways. */
  private Phrase connective(String operator, String symbol, List<Node> operands) {
    Phrase phrase = new Phrase();
    for (int i = 0; i < operands.size(); i++) {
      boolean continues = operators.of(operands.get(i)).equals(operator);
      phrase.add(i == 0 ? "" : " " + symbol + " ");
      phrase.add(operand(operands.get(i), continues ? Precedence.OR : Precedence.NOT));
    }
    return phrase;
  }

  private Phrase power(Node base, Node exponent) {
    String function = operators.of(base);
    if (TRIGONOMETRIC.contains(function)
        && base.type().form() == Type.Form.PLAIN
        && exponent.value() instanceof Long count
        && count > 1) {
      return call("\\" + function + "^{" + count + "}", operators.shown(base).operands());
    }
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
    Node first = operators.shown(right);
    while (List.of("*", "**", "factorial", "factorial2", "RisingFactorial")
        .contains(operators.of(first))) {
      if (precedenceOf(first.operand(0)) != Precedence.ATOM && !first.applies("*")) {
        return "\\,";
      }
      first = operators.shown(first.operand(0));
    }
    boolean needsDot =
        first.isConstant()
            ? !LatexNumbers.of(first).equals("\\mathrm{i}")
            : List.of("/", "exp2").contains(operators.of(first));
    return needsDot ? "\\cdot" : "\\,";
  }

  private boolean isSpelled(Node node, String operator) {
    return node.applies(operator) && statements.nameOf(node) == null;
  }

  private Phrase infix(Node left, String symbol, Node right, Precedence loosest) {
    return operand(left, loosest).add(" " + symbol + " ").add(operand(right, loosest));
  }

  private Precedence precedenceOf(Node operand) {
    Node node = operators.shown(operand);
    String operator = operators.of(node);
    if (operators.isNegative(node)) {
      return Precedence.SUM;
    }
    if (operator.isEmpty()) {
      return node.isConstant() ? LatexNumbers.precedenceOf(node) : Precedence.ATOM;
    }
    if (ArrayNotation.writes(node)) {
      return ArrayNotation.latexPrecedence(node);
    }
    if (LatexTemplate.of(node).filter(template -> !template.isClosed()).isPresent()) {
      return Precedence.POWER;
    }
    return switch (operator) {
      case "/", "transpose", "inv", "factorial", "exp2", "sqrt", "cbrt" -> Precedence.POWER;
      case "//" -> Precedence.ATOM;
      case "Xor" -> Precedence.OR;
      case "%", "where" -> Precedence.SHIFT;
      case "diff", "grad", "hessian", "dot", "cross", "outer", "multiply" -> Precedence.SUM;
      default -> Binder.isApplied(node) ? Precedence.SUM : Precedence.of(operator);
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
        case SUM, INFINITE_SUM -> series("\\sum", operands);
        case PRODUCT -> series("\\prod", operands);
        case INTEGRAL ->
            Phrase.of("\\int_{")
                .join(operands.subList(2, 4), "}^{")
                .add("} ")
                .add(operand(operands.get(0), Precedence.PRODUCT))
                .add(" \\, d")
                .add(operands.get(1));
        case ROOT, BRACKETED_ROOT, SYSTEM -> root(Binder.of(node), Binding.of(node));
        case FOLD, SCAN -> fold(node.name(), operands);
      };
    }
    if (ArrayNotation.writes(node)) {
      return ArrayNotation.latex(node, operand -> operand(operand, Precedence.ATOM));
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
      case "exp2" -> around("2^{", node, "}");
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
              TRIGONOMETRIC.contains(name)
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
      phrase.add(branch.equals(where) ? "" : " \\\\ ");
      phrase.add(branch.operand(1)).add(" & \\text{if } ").add(branch.operand(0));
    }
    Node otherwise = branches.get(branches.size() - 1).operand(2);
    if (!otherwise.value().equals(Double.NaN)) {
      phrase.add(" \\\\ ").add(otherwise).add(" & \\text{otherwise}");
    }
    return phrase.add(" \\end{cases}");
  }

  private static Phrase root(Binder binder, Binding parts) {
    Phrase root = Phrase.of("\\operatorname*{root}_{").join(parts.variables(), ", ");
    Phrase where =
        binder == Binder.BRACKETED_ROOT
            ? Phrase.of(" \\in \\left[").join(parts.outside(), ", ").add("\\right]")
            : Phrase.of(" \\approx ").add(parts.outside().get(0));
    return root.add(where).add("} ").add(bracketed(parts.body().get(0)));
  }

  private static Phrase fold(String name, List<Node> operands) {
    return Phrase.of("\\operatorname*{" + name + "}_{")
        .join(List.of(operands.get(2), operands.get(4)), " = ")
        .add("}^{")
        .add(operands.get(5))
        .add("} \\left(")
        .join(List.of(operands.get(1), operands.get(0)), " \\mapsto ")
        .add(";\\ ")
        .add(operands.get(3))
        .add("\\right)");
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
}
