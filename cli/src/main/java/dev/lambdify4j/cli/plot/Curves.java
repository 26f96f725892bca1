package dev.lambdify4j.cli.plot;

import dev.lambdify4j.cli.plot.Sampler.Series;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** Draws each series over one variable, with gaps where it is undefined, jumps or has a pole. */
final class Curves {
  /** The colours of Okabe and Ito, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  private static final int[] MEASURED_GREYS = {0x555555, 0x999999, 0xC4C4C4};
  private static final float LINE_WIDTH = 1.8f;
  private static final double DOT = 5;
  private static final int LEGEND_LINE = 18;
  private static final int LEGEND_SAMPLE = 22;

  private final Sampler sampler;
  private final Variable variable;
  private final Plot.Style style;
  private final List<Line> lines = new ArrayList<>();
  private final DoubleStream.Builder extremes = DoubleStream.builder();

  /** A series as it is drawn. Dots have a width of 0. */
  private record Line(String name, Trace trace, BitSet gaps, Color colour, float width) {}

  /** Takes the measured values by name, beside those of the variable. */
  Curves(Sampler sampler, Variable variable, Plot.Style style, Map<String, double[]> measured) {
    this.sampler = sampler;
    this.variable = variable;
    this.style = style;
    measured.forEach(
        (name, values) -> {
          if (!name.equals(variable.name())) {
            addMeasured(name, Objects.requireNonNull(measured.get(variable.name())), values);
          }
        });
    double[] xs = variable.coordinates(Trace.COLUMNS + 1);
    boolean continuous = !variable.whole() && sampler.isPointwise();
    List<Trace> traces =
        continuous && variable.range().count().isEmpty()
            ? Trace.withExtremes(xs, this::at)
            : Trace.through(xs, this::at);
    List<Series> all = sampler.at(variable.values(xs));
    for (int i = 0; i < traces.size(); i++) {
      int index = i;
      Trace trace = traces.get(i);
      boolean visible = Arrays.stream(trace.ys()).anyMatch(Double::isFinite);
      Breaks breaks =
          continuous && visible
              ? Breaks.find(trace.xs(), trace.ys(), probes -> at(probes).get(index))
              : new Breaks(new BitSet(), false);
      if (visible) {
        Interval whole = Interval.of(trace.ys(), 0);
        Interval own = breaks.pole() ? Interval.of(trace.ys(), 0.06).widened(0.25) : whole;
        extremes.add(whole.clamp(own.low())).add(whole.clamp(own.high()));
      }
      lines.add(
          new Line(
              all.get(i).name(),
              trace,
              breaks.after(),
              new Color(COLOURS[i % COLOURS.length]),
              variable.whole() ? 0 : LINE_WIDTH / (1 + i / COLOURS.length)));
    }
  }

  private List<double[]> at(double[] coordinates) {
    return sampler.at(variable.values(coordinates)).stream()
        .map(series -> heights(series.values().toDoubleArray()))
        .toList();
  }

  private double[] heights(double[] values) {
    return Arrays.stream(values)
        .map(value -> Axis.coordinate(value, style.logarithmicUp()))
        .toArray();
  }

  private void addMeasured(String name, double[] positions, double[] values) {
    double[] xs =
        Arrays.stream(positions).map(x -> Axis.coordinate(x, variable.logarithmic())).toArray();
    double[] ys = heights(values);
    Interval shown = variable.interval();
    Arrays.setAll(ys, i -> shown.clamp(xs[i]) == xs[i] ? ys[i] : Double.NaN);
    Arrays.stream(ys).forEach(extremes);
    lines.add(
        new Line(
            name + ", measured",
            new Trace(xs, ys),
            new BitSet(),
            new Color(MEASURED_GREYS[lines.size() % MEASURED_GREYS.length]),
            0));
  }

  void paint(Graphics2D canvas) {
    Interval found = Interval.of(extremes.build().toArray(), 0).widened(0.04);
    String last = lines.get(lines.size() - 1).name();
    boolean dots = lines.stream().anyMatch(line -> line.width() == 0);
    Axis across =
        new Axis(
            Objects.requireNonNullElse(style.acrossLabel(), variable.name()),
            variable.interval().widened(dots ? 0.02 : 0),
            variable.logarithmic());
    Axis up =
        new Axis(
            Objects.requireNonNullElse(
                style.upLabel(), lines.size() > 1 || last.equals("result") ? "" : last),
            Objects.requireNonNullElse(style.span(), found),
            style.logarithmicUp());
    canvas.setFont(Chart.FONT);
    int legend =
        lines.size() == 1
            ? 0
            : LEGEND_SAMPLE
                + 5 * Chart.GAP
                + lines.stream()
                    .mapToInt(line -> canvas.getFontMetrics().stringWidth(Chart.label(line.name())))
                    .max()
                    .orElse(0);
    Chart chart = new Chart(canvas, style.title(), across, up, Math.min(legend, Plot.WIDTH / 3));
    chart.drawGrid();
    canvas.setClip(chart.area());
    // Lines far outside the picture are slow to draw, and nothing of them would show.
    lines.forEach(line -> draw(canvas, chart, line, up.span().widened(20)));
    canvas.setClip(null);
    chart.drawBorder(chart.area());
    for (int i = 0; legend > 0 && i < lines.size(); i++) {
      drawLegend(canvas, chart, lines.get(i), chart.area().getY() + (i + 0.5) * LEGEND_LINE);
    }
  }

  private static void draw(Graphics2D canvas, Chart chart, Line line, Interval reach) {
    Path2D path = new Path2D.Double();
    double[] ys = line.trace().ys();
    BitSet dotted = new BitSet();
    for (int i = 0; i < ys.length; i++) {
      if (!Double.isFinite(ys[i])) {
        continue;
      }
      double x = chart.x(line.trace().xs()[i]);
      double y = chart.y(reach.clamp(ys[i]));
      if (line.width() == 0) {
        // A long table has many points on each pixel.
        int pixel =
            chart.area().intersects(x - 1, y - 1, 2, 2) ? ((int) y) * Plot.WIDTH + ((int) x) : -1;
        if (pixel >= 0 && !dotted.get(pixel)) {
          dotted.set(pixel);
          path.append(dot(x, y), false);
        }
      } else if (i > 0 && Double.isFinite(ys[i - 1]) && !line.gaps().get(i - 1)) {
        path.lineTo(x, y);
      } else {
        path.moveTo(x, y);
      }
    }
    paint(canvas, line, path);
  }

  private static void drawLegend(Graphics2D canvas, Chart chart, Line line, double y) {
    double x = chart.area().getMaxX() + 2 * Chart.GAP;
    paint(
        canvas,
        line,
        line.width() == 0
            ? dot(x + LEGEND_SAMPLE / 2.0, y)
            : new Line2D.Double(x, y, x + LEGEND_SAMPLE, y));
    canvas.setColor(Chart.INK);
    canvas.setFont(Chart.FONT);
    chart.write(Chart.label(line.name()), x + LEGEND_SAMPLE + Chart.GAP, y + 4, 0);
  }

  private static Shape dot(double x, double y) {
    return new Ellipse2D.Double(x - DOT / 2, y - DOT / 2, DOT, DOT);
  }

  private static void paint(Graphics2D canvas, Line line, Shape shape) {
    canvas.setColor(line.colour());
    if (line.width() == 0) {
      canvas.fill(shape);
    } else {
      canvas.setStroke(
          new BasicStroke(line.width(), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      canvas.draw(shape);
    }
  }
}
