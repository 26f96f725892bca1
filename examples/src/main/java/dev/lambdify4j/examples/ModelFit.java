package dev.lambdify4j.examples;

import dev.lambdify4j.Call;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/** Fits a model to observations by least squares, with its exact Jacobian. */
public final class ModelFit {
  private static final int MOST_EVALUATIONS = 10_000;
  private static final double TOLERANCE = 1e-15;

  private final Formula formula;
  private final List<String> unknowns;
  private final Map<String, double[]> columns;

  /**
   * Compiles the residuals and their derivatives into one formula, so that they share their work.
   *
   * @param residual an expression in the unknowns and the columns, which a perfect fit makes 0
   */
  public ModelFit(String residual, List<String> unknowns, Map<String, double[]> columns) {
    this.unknowns = List.copyOf(unknowns);
    this.columns = Map.copyOf(columns);
    formula =
        Lambdify.compile(
            "residual = (%s); slopes = grad(residual, %s)".formatted(residual, this.unknowns));
  }

  /** Returns the unknowns that Levenberg-Marquardt reaches from a start. */
  public double[] from(double... start) {
    LeastSquaresProblem problem =
        new LeastSquaresBuilder()
            .model(point -> residualsAndJacobian(point.toArray()))
            .target(new double[residuals(start).length])
            .start(start)
            .maxEvaluations(MOST_EVALUATIONS)
            .maxIterations(MOST_EVALUATIONS)
            .build();
    return new LevenbergMarquardtOptimizer()
        .withCostRelativeTolerance(TOLERANCE)
        .withParameterRelativeTolerance(TOLERANCE)
        .withOrthoTolerance(TOLERANCE)
        .optimize(problem)
        .getPoint()
        .toArray();
  }

  /** Returns the sum of the squared residuals at a point. */
  public double sumOfSquares(double... point) {
    return Arrays.stream(residuals(point)).map(residual -> residual * residual).sum();
  }

  private double[] residuals(double[] point) {
    return evaluate(point).get("residual").toDoubleArray();
  }

  private Pair<RealVector, RealMatrix> residualsAndJacobian(double[] point) {
    Outputs outputs = evaluate(point);
    double[][] jacobian =
        outputs.get("slopes").rows().stream().map(NdArray::toDoubleArray).toArray(double[][]::new);
    return new Pair<>(
        new ArrayRealVector(outputs.get("residual").toDoubleArray(), false),
        new Array2DRowRealMatrix(jacobian, false));
  }

  private Outputs evaluate(double[] point) {
    Call call = formula.call();
    for (Map.Entry<String, double[]> column : columns.entrySet()) {
      call = call.with(column.getKey(), column.getValue());
    }
    for (int i = 0; i < point.length; i++) {
      call = call.with(unknowns.get(i), point[i]);
    }
    return call.evaluate();
  }

  /** Fits a saturation curve to a few made-up measurements. */
  public static void main(String[] arguments) {
    Map<String, double[]> measurements =
        Map.of(
            "dose", new double[] {0.5, 1, 2, 4, 8, 16},
            "response", new double[] {1.9, 3.4, 5.1, 6.6, 8.1, 8.8});
    ModelFit fit =
        new ModelFit("top*dose/(half + dose) - response", List.of("top", "half"), measurements);
    double[] best = fit.from(1, 1);
    System.out.println("top = " + best[0] + ", half = " + best[1]);
  }
}
