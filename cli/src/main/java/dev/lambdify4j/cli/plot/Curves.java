package dev.lambdify4j.cli.plot;

import dev.lambdify4j.cli.plot.Sampler.Series;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws each series over one variable, with gaps where it is undefined, jumps or has a pole. */
final class Curves {
  private static final int POINTS = 1601;

  /** The colours of Okabe and Ito, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  private static final float LINE_WIDTH = 1.8f;

  /** XChart leaves out a tick that is on the very edge. */
  private static final double EDGE = 0.002;

  private Curves() {}

  static void paint(
      Graphics2D canvas,
      Sampler sampler,
      Variable variable,
      String title,
      @Nullable Interval chosen) {
    double[] xs = variable.points(POINTS);
    List<Series> all = sampler.at(xs);
    List<double[]> curves = all.stream().map(series -> series.values().toDoubleArray()).toList();
    List<BitSet> gaps = new ArrayList<>();
    DoubleStream.Builder extremes = DoubleStream.builder();
    for (int i = 0; i < curves.size(); i++) {
      int index = i;
      double[] ys = curves.get(i);
      boolean visible = Arrays.stream(ys).anyMatch(Double::isFinite);
      Breaks breaks =
          variable.whole() || !visible || !sampler.isPointwise()
              ? new Breaks(new BitSet(), false)
              : Breaks.find(
                  xs, ys, probes -> sampler.at(probes).get(index).values().toDoubleArray());
      gaps.add(breaks.after());
      if (visible) {
        Interval whole = Interval.of(ys, 0);
        Interval own = breaks.pole() ? Interval.of(ys, 0.06).widened(0.25) : whole;
        extremes.add(whole.clamp(own.low())).add(whole.clamp(own.high()));
      }
    }
    Interval found = Interval.of(extremes.build().toArray(), 0).widened(0.04);
    Interval vertical = chosen == null ? found : chosen;
    XYChart chart =
        Axes.chart(
            title,
            variable.name(),
            variable.interval().widened(variable.whole() ? 0.02 : EDGE),
            vertical.widened(EDGE));
    for (int i = 0; i < curves.size(); i++) {
      String label = Axes.label(all.get(i).name());
      // Lines far outside the picture are slow to draw, and nothing of them would show.
      XYSeries series =
          add(
              chart,
              chart.getSeries(label) == null ? label : label + " (" + (i + 1) + ")",
              xs,
              curves.get(i),
              gaps.get(i),
              vertical.widened(20));
      style(series, i, variable.whole());
    }
    chart.paint(canvas, Plot.WIDTH, Plot.HEIGHT);
  }

  private static XYSeries add(
      XYChart chart, String name, double[] xs, double[] ys, BitSet gaps, Interval reach) {
    DoubleStream.Builder across = DoubleStream.builder();
    DoubleStream.Builder up = DoubleStream.builder();
    for (int i = 0; i < xs.length; i++) {
      across.add(xs[i]);
      up.add(Double.isFinite(ys[i]) ? reach.clamp(ys[i]) : Double.NaN);
      if (gaps.get(i)) {
        across.add(xs[i]);
        up.add(Double.NaN);
      }
    }
    // On evenly spaced points XChart puts its ticks at points, not at round numbers.
    across.add(xs[xs.length - 1] + Math.max(1, xs[xs.length - 1] - xs[0]) * Math.E);
    up.add(Double.NaN);
    return chart.addSeries(name, across.build().toArray(), up.build().toArray());
  }

  private static void style(XYSeries series, int index, boolean dots) {
    Color colour = new Color(COLOURS[index % COLOURS.length]);
    series.setLineColor(colour);
    series.setMarkerColor(colour);
    series.setMarker(dots ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
    series.setLineStyle(
        new BasicStroke(
            LINE_WIDTH / (1 + index / COLOURS.length),
            BasicStroke.CAP_ROUND,
            BasicStroke.JOIN_ROUND));
    series.setXYSeriesRenderStyle(
        dots ? XYSeries.XYSeriesRenderStyle.Scatter : XYSeries.XYSeriesRenderStyle.Line);
  }
}
