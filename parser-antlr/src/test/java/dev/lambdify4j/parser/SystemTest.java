package dev.lambdify4j.parser;

import static dev.lambdify4j.parser.Programs.outputNames;
import static dev.lambdify4j.parser.Programs.parameterNames;
import static dev.lambdify4j.parser.Programs.read;
import static dev.lambdify4j.parser.Programs.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.FunctionTable;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SystemTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "y = a -\nb",
        "y = a\n - b",
        "y =\na - b",
        "y = (a\n- b)",
        "y = a \\\r\n- b",
        "\uFEFF  y = a # first\r\n\r\n  # second\r\n\t− b;;\r\n",
        "y = a\r\u00a0- b"
      })
  void statementsContinue(String text) {
    Program program = read(text);
    assertThat(outputNames(program)).containsExactly("y");
    assertThat(tree(program)).isEqualTo("(- a b)");
  }

  @Test
  void otherOperatorsContinueAtAnyIndentation() {
    assertThat(tree(read("  a\n+ b\n* c\nif a < b\nelse c")))
        .isEqualTo("(where (< a b) (+ a (* b c)) c)");
  }

  @Test
  void aMinusAtTheSameIndentationStartsAStatement() {
    assertThat(tree(read("  t = x*x\n  -t"))).isEqualTo("(neg (* x x))");
    assertThat(tree(read("t = x; -y"))).isEqualTo("(neg y)");
  }

  @Test
  void outputsAreListedOrBareOrAllThatIsAssigned() {
    assertThat(outputNames(read("outputs b, x\na = x; b = a"))).containsExactly("b", "x");
    assertThat(outputNames(read("a = x; a + 1"))).containsExactly("result");
    assertThat(outputNames(read("b = a; f(u) = u; a = f(x)"))).containsExactly("b", "a");
    assertThat(tree(read("outputs x = x + 1"))).isEqualTo("(+ x 1)");
  }

  @Test
  void freeNamesComeInOrderOfFirstAppearance() {
    String text = "r = s + z if c > 0 else f(y); f(u) = u*w; s = Sum(k*a, (k, 1, 3))*pi*k";
    assertThat(parameterNames(read(text))).containsExactly("z", "c", "y", "w", "a", "k");
    assertThat(FormulaReader.freeNames(text, List.of(), FunctionTable.standard(), Limits.STANDARD))
        .containsExactly("z", "c", "y", "w", "a", "k");
  }

  @Test
  void offeredNamesCountWhereTheTextReadsThem() {
    List<String> offered = List.of("unread", "y", "q(t)", "I");
    assertThat(
            FormulaReader.freeNames(
                "y = I*E*x*q(t)", offered, FunctionTable.standard(), Limits.STANDARD))
        .containsExactly("I", "x", "q(t)");
  }

  @Test
  void theCallerNamesParametersUnlessTheTextDoes() {
    assertThat(parameterNames(read("x*I", "unused", "I", "x"))).containsExactly("unused", "I", "x");
    assertThat(tree(read("x*I", "I", "x"))).isEqualTo("(* x I)");
    assertThat(parameterNames(read("inputs x, y = 1, z\nx", "z", "x")))
        .containsExactly("x", "y", "z");
    assertThatThrownBy(() -> read("inputs x\nx", "x", "extra"))
        .hasMessage("'extra' is not among the inputs");
    assertThatThrownBy(() -> read("x", "x", "x")).hasMessageContaining("'x' is named twice");
  }

  @Test
  void declarationsHaveTypesShapesAndDefaults() {
    Program program =
        read("inputs A: Matrix[m, 2],\n  v: f32[2] = [1, g], on: bool = True\ng = 9.5\nm");
    assertThat(program.parameters())
        .extracting(parameter -> parameter.type().toString())
        .containsExactly("Matrix[m, 2]", "f32[2]", "bool");
    assertThat(tree(program.defaults().get("v"))).isEqualTo("([] 1 9.5)");
    assertThat(program.results().get(0).kind()).isEqualTo(Node.Kind.SIZE);
  }

  @Test
  void inputsAndOutputsAreAlsoOrdinaryNames() {
    assertThat(tree(read("outputs = inputs*2"))).isEqualTo("(* inputs 2)");
  }

  @Test
  void helpersDoNotCaptureTheirCallersNames() {
    assertThat(tree(read("f(x) = x - k; g(x, k) = k*f(x); g(k, x)"))).isEqualTo("(* x (- k k))");
    Node product = read("f(u) = u*k; Sum(f(k), (k, 1, 3))").results().get(0).operand(0);
    assertThat(product.operands())
        .extracting(Node::kind)
        .containsExactly(Node.Kind.VARIABLE, Node.Kind.PARAMETER);
  }

  @Test
  void aHelperHidesAFunctionButNotItsPrefixedSpelling() {
    assertThat(tree(read("sin(u) = -np.sin(u); sin(x)"))).isEqualTo("(neg (sin x))");
  }

  @Test
  void aCallIsAVariableWhenTheCallerListsIt() {
    assertThat(tree(read("sin(q(t))*Derivative(q(t), t)", "q(t)", "Derivative(q(t),t)")))
        .isEqualTo("(* (sin q(t)) Derivative(q(t),t))");
    assertThatThrownBy(() -> read("Derivative(q(t), t)", "q(t)", "t"))
        .hasMessageContaining("how 'q(t)' varies with t is unknown");
  }

  @Test
  void einsumGivesUndeclaredNamesTheirRanks() {
    Program program = read("b = 2*M; einsum('...ij,...j,->...i', M, v, s) + b[0]");
    assertThat(program.parameters())
        .extracting(parameter -> parameter.type().rank())
        .containsExactly(2, 1, 0);
  }
}
