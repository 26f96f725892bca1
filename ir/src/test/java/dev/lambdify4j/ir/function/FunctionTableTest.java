package dev.lambdify4j.ir.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Operator;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.junit.jupiter.api.Test;

class FunctionTableTest {
  private final FunctionTable table = FunctionTable.standard();

  @Test
  void theManualListsEveryScalarFunctionOnce() {
    List<String> scalar =
        table.names().stream().filter(name -> table.get(name) instanceof ScalarFunction).toList();
    assertThat(DocumentedFunction.all().stream().map(DocumentedFunction::name))
        .doesNotHaveDuplicates()
        .containsAll(scalar)
        .allMatch(name -> table.find(name).isPresent());
  }

  @Test
  void theManualSaysWhichFunctionsTakeComplexValues() {
    for (DocumentedFunction documented : DocumentedFunction.all()) {
      assertThat(((ScalarFunction) table.get(documented.name())).takesComplex())
          .as(documented.name())
          .isEqualTo(documented.takesComplex());
    }
  }

  @Test
  void internalOperatorsAreNotCallable() {
    assertThat(table.names()).contains("sin", "ln", "Sum").doesNotContain("neg", "mark", "(f64)");
  }

  @Test
  void addingAFunctionLeavesTheOriginalTable() {
    Operator same = identity("same");
    assertThat(table.with(same).get("same")).isSameAs(same);
    assertThat(table.find("same")).isEmpty();
  }

  @Test
  void aTakenNameIsRefused() {
    assertThatThrownBy(() -> table.with(identity("ln")))
        .isInstanceOf(FormulaException.class)
        .hasMessageContaining("named 'ln'");
  }

  private static Operator identity(String name) {
    return UserFunctions.of(name, MethodHandles.identity(double.class), List.of());
  }
}
