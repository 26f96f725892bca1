package dev.lambdify4j.cli.plot;

import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.cli.io.Refusal;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What to draw. One variable makes curves, and two make a heat map or a vector field. */
public final class Plot {
  static final int WIDTH = 800;
  static final int HEIGHT = 500;

  private static final int MOST_POINTS = 2001;

  private final Sampler sampler;
  private final List<Variable> variables;
  private final Style style;
  private final Map<String, double[]> measured;

  /**
   * How a picture is to look; null is for it to choose.
   *
   * @param span what the vertical axis or the colours cover, in coordinates
   * @param logarithmicUp whether the vertical axis of curves is logarithmic
   */
  public record Style(
      String title,
      @Nullable String acrossLabel,
      @Nullable String upLabel,
      @Nullable Interval span,
      boolean logarithmicUp) {}

  /**
   * Describes a picture.
   *
   * @param values those of the other parameters
   * @param measured points to draw under curves: the values of the variable and of some outputs, by
   *     name
   */
  public Plot(
      Formula formula,
      List<Variable> variables,
      Map<String, NdArray> values,
      Style style,
      Map<String, double[]> measured) {
    if (variables.isEmpty() || variables.size() > 2) {
      throw Refusal.usage(
          "give one or two parameters a range, as in x=-5..5, not " + variables.size());
    }
    for (Variable variable : variables) {
      if (variable.logarithmic()
          && !(Math.min(variable.range().from(), variable.range().to()) > 0)) {
        throw Refusal.usage(
            "on a logarithmic axis, the range of "
                + Refusal.quote(variable.name())
                + " must be above 0");
      } else if (!variable.interval().equals(variable.interval().widened(0))
          || !Double.isFinite(variable.interval().length())) {
        throw Refusal.usage(
            "the range of "
                + Refusal.quote(variable.name())
                + " is too narrow or too wide to draw");
      } else if (variable.range().count().orElse(0)
          > (variables.size() == 1 ? 10 * MOST_POINTS : MOST_POINTS)) {
        throw Refusal.usage(
            "the range of "
                + Refusal.quote(variable.name())
                + " has more points than a picture can show; leave the count out");
      }
    }
    sampler = new Sampler(formula, variables, values);
    this.variables = variables;
    this.style = style;
    this.measured = measured;
  }

  void paint(Graphics2D canvas) {
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, WIDTH, HEIGHT);
    if (variables.size() == 1) {
      new Curves(sampler, variables.get(0), style, measured).paint(canvas);
    } else {
      new Surface(sampler, variables.get(0), variables.get(1), style.span()).paint(canvas, style);
    }
  }
}
