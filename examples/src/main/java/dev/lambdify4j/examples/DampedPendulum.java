package dev.lambdify4j.examples;

import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import java.util.Locale;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/** Integrates a damped pendulum whose right-hand side is a formula. */
public final class DampedPendulum implements OrdinaryDifferentialEquation {
  private static final Formula MOTION =
      Lambdify.compile(
          """
          inputs t, state: f64[2], length, damping, gravity = 9.81
          angle = state[0]
          speed = state[1]
          [speed, -gravity/length*sin(angle) - damping*speed]
          """);

  private final RightHandSide rates;

  /** The signature that the solver wants. The formula implements it with no boxing. */
  public interface RightHandSide {
    double[] at(double time, double[] state);
  }

  /** Makes a pendulum of a length in metres, with a damping per second. */
  public DampedPendulum(double length, double damping) {
    rates = MOTION.bind("length", length).bind("damping", damping).as(RightHandSide.class);
  }

  /** Returns the angle and its speed some seconds after the pendulum is let go at rest. */
  public double[] swing(double startAngle, double seconds) {
    return new DormandPrince853Integrator(1e-9, 1, 1e-13, 1e-12)
        .integrate(this, new ODEState(0, new double[] {startAngle, 0}), seconds)
        .getPrimaryState();
  }

  @Override
  public int getDimension() {
    return 2;
  }

  @Override
  public double[] computeDerivatives(double time, double[] state) {
    return rates.at(time, state);
  }

  /** Prints the first ten seconds of a wide swing. */
  public static void main(String[] arguments) {
    DampedPendulum pendulum = new DampedPendulum(1, 0.25);
    System.out.println("time,angle,speed");
    for (int second = 1; second <= 10; second++) {
      double[] state = pendulum.swing(2.5, second);
      System.out.printf(Locale.ROOT, "%d,%.6f,%.6f%n", second, state[0], state[1]);
    }
  }
}
