package dev.lambdify4j.benchmarks.comparison;

import dev.lambdify4j.benchmarks.comparison.Workload.Input;
import dev.lambdify4j.benchmarks.comparison.Workload.Layout;
import dev.lambdify4j.benchmarks.comparison.Workload.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import net.objecthunter.exp4j.function.Function;
import net.objecthunter.exp4j.operator.Operator;
import org.apache.commons.numbers.gamma.Erfc;

/** A workload on exp4j: one expression for each shared value, evaluated element by element. */
final class Exp4jLoop implements Runnable {
  private static final List<Function> FUNCTIONS =
      List.of(
          function("where", 3, operands -> operands[0] != 0 ? operands[1] : operands[2]),
          function("atan2", 2, operands -> Math.atan2(operands[0], operands[1])),
          function("erfc", 1, operands -> Erfc.value(operands[0])));
  private static final Operator LESS =
      new Operator("<", 2, true, Operator.PRECEDENCE_ADDITION - 1) {
        @Override
        public double apply(double... operands) {
          return operands[0] < operands[1] ? 1 : 0;
        }
      };

  private final Data data;
  private final List<String> variables = new ArrayList<>();
  private final List<Place> reads = new ArrayList<>();
  private final List<Place> writes = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();

  /** Where a variable's element is: {@code start + row * rowStep + column * columnStep}. */
  private record Place(int variable, Object array, int start, int rowStep, int columnStep) {
    int index(int row, int column) {
      return start + row * rowStep + column * columnStep;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Lists would bill exp4j for this harness's boxing.
  private record Step(
      int variable, Expression expression, String[] names, int[] operands, boolean onceACall) {}

  Exp4jLoop(Data data) {
    this.data = data;
    Workload workload = data.workload();
    int parts = workload.parts();
    int slot = 0;
    List<Integer> uniform = new ArrayList<>();
    for (Input input : workload.inputs()) {
      int columnStep =
          switch (input.layout()) {
            case SCALAR, ROWS -> 0;
            case STRIDED -> Data.STRIDE;
            case ARRAY, COLUMNS -> parts;
          };
      for (int part = 0; part < parts; part++) {
        if (input.layout() == Layout.SCALAR) {
          uniform.add(variables.size());
        }
        reads.add(
            new Place(
                variables.size(),
                data.arrays()[slot],
                part,
                input.layout() == Layout.ROWS ? 1 : 0,
                columnStep));
        variables.add(parts == 1 ? input.name() : input.name() + (part == 0 ? "_re" : "_im"));
      }
      slot++;
    }
    for (Workload.Step step : workload.steps()) {
      List<String> words = List.of(step.expression().split("\\W+", -1));
      List<String> used = variables.stream().filter(words::contains).toList();
      List<Integer> operands = used.stream().map(variables::indexOf).toList();
      Expression expression =
          new ExpressionBuilder(step.expression())
              .functions(FUNCTIONS)
              .operator(LESS)
              .variables(used.toArray(String[]::new))
              .build();
      boolean onceACall = uniform.containsAll(operands);
      if (onceACall) {
        uniform.add(variables.size());
      }
      steps.add(
          new Step(
              variables.size(),
              expression,
              used.toArray(String[]::new),
              operands.stream().mapToInt(Integer::intValue).toArray(),
              onceACall));
      variables.add(step.name());
    }
    for (Output output : workload.outputs()) {
      for (int row = 0; row < output.entries() * parts; row++) {
        int variable = variables.indexOf(workload.results().get(writes.size()));
        writes.add(
            new Place(
                variable,
                data.arrays()[slot],
                row / parts * data.elements() * parts + row % parts,
                data.side() * parts,
                parts));
      }
      slot++;
    }
  }

  private static Function function(String name, int arity, ToDoubleFunction<double[]> body) {
    return new Function(name, arity) {
      @Override
      public double apply(double... operands) {
        return body.applyAsDouble(operands);
      }
    };
  }

  @Override
  public void run() {
    double[] values = new double[variables.size()];
    for (int row = 0; row < data.elements() / data.side(); row++) {
      for (int column = 0; column < data.side(); column++) {
        for (Place place : reads) {
          values[place.variable()] = Data.read(place.array(), place.index(row, column));
        }
        evaluate(values, row == 0 && column == 0);
        for (Place place : writes) {
          Data.write(place.array(), place.index(row, column), values[place.variable()]);
        }
      }
    }
  }

  private void evaluate(double[] values, boolean first) {
    for (Step step : steps) {
      if (first || !step.onceACall()) {
        for (int i = 0; i < step.names().length; i++) {
          step.expression().setVariable(step.names()[i], values[step.operands()[i]]);
        }
        values[step.variable()] = step.expression().evaluate();
      }
    }
  }
}
