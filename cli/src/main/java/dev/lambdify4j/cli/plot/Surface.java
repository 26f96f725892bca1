package dev.lambdify4j.cli.plot;

import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.plot.Sampler.Series;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws over two variables: one series as a heat map, or two as a vector field. */
final class Surface {
  private static final int HEAT_COLUMNS = 600;
  private static final int HEAT_ROWS = 400;
  private static final int ARROW_COLUMNS = 27;
  private static final int ARROW_ROWS = 19;
  private static final int ZOOMS = 8;
  private static final int ZOOM_PROBES = 8;
  private static final double POLE_GROWTH = 100;
  private static final double HEAD_ANGLE = 0.45;

  private final Sampler sampler;
  private final Variable across;
  private final Variable up;
  private final boolean arrows;
  private final double[] xs;
  private final double[] ys;
  private final List<Series> series;
  private final double[] sizes;
  private final ColourScale colours;

  Surface(Sampler sampler, Variable across, Variable up, @Nullable Interval chosen) {
    this.sampler = sampler;
    this.across = across;
    this.up = up;
    int count = onGrid(across.coordinates(ARROW_COLUMNS), up.coordinates(ARROW_ROWS)).size();
    if (count > 2) {
      throw Refusal.usage(
          "over two variables, one value makes a heat map and two a vector field, but there are "
              + count
              + "; 'outputs' in the formula chooses some");
    }
    arrows = count == 2;
    xs = across.coordinates(arrows ? ARROW_COLUMNS : HEAT_COLUMNS);
    ys = up.coordinates(arrows ? ARROW_ROWS : HEAT_ROWS);
    series = onGrid(xs, ys);
    sizes = sizes(series);
    Interval found = Interval.of(sizes, hasPole(1) || hasPole(-1) ? 0.04 : 0).widened(0);
    colours = new ColourScale(chosen == null ? found : chosen);
  }

  private List<Series> onGrid(double[] columns, double[] rows) {
    return sampler.onGrid(across.values(columns), up.values(rows));
  }

  private double[] sizes(List<Series> components) {
    double[] first = components.get(0).values().toDoubleArray();
    if (arrows) {
      double[] second = components.get(1).values().toDoubleArray();
      Arrays.setAll(first, i -> Math.hypot(first[i], second[i]));
    }
    return first;
  }

  /** Magnifies the highest or the lowest point: a narrow peak stays, and a pole grows. */
  private boolean hasPole(int sign) {
    if (across.whole() || up.whole() || !sampler.isPointwise()) {
      return false;
    }
    Interval whole = Interval.of(sizes, 0);
    double[] columns = xs;
    double[] rows = ys;
    double[] values = sizes;
    for (int zoom = 0; zoom < ZOOMS; zoom++) {
      int at = extreme(values, sign);
      double[] nextColumns = around(columns, at % columns.length);
      rows = around(rows, at / columns.length);
      columns = nextColumns;
      values = sizes(onGrid(columns, rows));
    }
    return Math.abs(values[extreme(values, sign)])
        > POLE_GROWTH * Math.abs(sign > 0 ? whole.high() : whole.low()) + whole.length();
  }

  private static int extreme(double[] values, int sign) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best =
          Double.isFinite(values[i])
                  && !(Double.isFinite(values[best]) && sign * values[best] >= sign * values[i])
              ? i
              : best;
    }
    return best;
  }

  private static double[] around(double[] points, int at) {
    double from = points[Math.max(0, at - 1)];
    double to = points[Math.min(points.length - 1, at + 1)];
    return IntStream.range(0, ZOOM_PROBES)
        .mapToDouble(i -> from + (to - from) * i / (ZOOM_PROBES - 1))
        .toArray();
  }

  void paint(Graphics2D canvas, Plot.Style style) {
    // Each point is the centre of its cell.
    Interval horizontal = across.interval().widened(0.5 / (xs.length - 1));
    Interval vertical = up.interval().widened(0.5 / (ys.length - 1));
    Chart chart =
        new Chart(
            canvas,
            style.title(),
            new Axis(
                Objects.requireNonNullElse(style.acrossLabel(), across.name()),
                horizontal,
                across.logarithmic()),
            new Axis(
                Objects.requireNonNullElse(style.upLabel(), up.name()), vertical, up.logarithmic()),
            ColourScale.WIDTH);
    Rectangle2D area = chart.area();
    if (arrows) {
      chart.drawGrid();
      paintArrows(
          canvas,
          area,
          area.getWidth() / horizontal.length(),
          area.getHeight() / vertical.length());
    } else {
      paintHeat(canvas, area);
    }
    chart.drawBorder(area);
    colours.paint(canvas, chart, arrows ? "length" : series.get(0).name());
  }

  private void paintHeat(Graphics2D canvas, Rectangle2D area) {
    // A viewer of SVG would blur a few large cells, so each cell is made of many pixels.
    int width = xs.length * Math.max(1, HEAT_COLUMNS / xs.length);
    int height = ys.length * Math.max(1, HEAT_ROWS / ys.length);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        double value = sizes[row / (height / ys.length) * xs.length + column / (width / xs.length)];
        image.setRGB(
            column, height - 1 - row, Double.isFinite(value) ? colours.colour(value).getRGB() : 0);
      }
    }
    ColourScale.stretch(canvas, image, area);
  }

  private void paintArrows(
      Graphics2D canvas, Rectangle2D area, double pixelsAcross, double pixelsUp) {
    double[] us = series.get(0).values().toDoubleArray();
    double[] vs = series.get(1).values().toDoubleArray();
    double cellWidth = area.getWidth() / xs.length;
    double cellHeight = area.getHeight() / ys.length;
    canvas.setStroke(new BasicStroke(1.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (int i = 0; i < sizes.length; i++) {
      if (Double.isFinite(sizes[i]) && sizes[i] > 0) {
        // The axes have their own scales, and an arrow points where its flow would be drawn.
        double angle =
            Math.atan2(
                -vs[i] * pixelsUp / stretch(up, ys[i / xs.length]),
                us[i] * pixelsAcross / stretch(across, xs[i % xs.length]));
        double length =
            Math.min(cellWidth, cellHeight)
                * (0.3 + 0.65 * Math.min(1, sizes[i] / Math.abs(colours.span().high())));
        int row = i / xs.length;
        canvas.setColor(colours.colour(sizes[i]));
        canvas.draw(
            arrow(
                area.getX() + (i % xs.length + 0.5) * cellWidth,
                area.getMaxY() - (row + 0.5) * cellHeight,
                angle,
                length));
      }
    }
  }

  /** Returns how much a value changes with its coordinate. */
  private static double stretch(Variable variable, double coordinate) {
    return variable.logarithmic() ? Math.log(10) * Math.pow(10, coordinate) : 1;
  }

  private static Path2D arrow(double x, double y, double angle, double length) {
    double tipX = x + Math.cos(angle) * length / 2;
    double tipY = y + Math.sin(angle) * length / 2;
    Path2D arrow = new Path2D.Double();
    arrow.moveTo(2 * x - tipX, 2 * y - tipY);
    arrow.lineTo(tipX, tipY);
    for (double side : new double[] {angle - HEAD_ANGLE, angle + HEAD_ANGLE}) {
      arrow.moveTo(tipX, tipY);
      arrow.lineTo(tipX - Math.cos(side) * length / 3, tipY - Math.sin(side) * length / 3);
    }
    return arrow;
  }
}
