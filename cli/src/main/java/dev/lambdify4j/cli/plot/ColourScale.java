package dev.lambdify4j.cli.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** Colours for values, from dark to light, and the bar that is their legend. */
record ColourScale(Interval span) {
  /** The room that the bar takes at the right of a picture. */
  static final int WIDTH = 100;

  private static final int[] STOPS = {0x3B0F5E, 0x38538C, 0x1F918B, 0x63C560, 0xF4E230};
  private static final int BAR_WIDTH = 16;
  private static final int SHADES = 256;

  Color colour(double value) {
    double position = span.fraction(value) * (STOPS.length - 1);
    int stop = Math.min((int) position, STOPS.length - 2);
    float[] from = new Color(STOPS[stop]).getRGBColorComponents(null);
    float[] to = new Color(STOPS[stop + 1]).getRGBColorComponents(null);
    float share = (float) (position - stop);
    return new Color(
        from[0] + share * (to[0] - from[0]),
        from[1] + share * (to[1] - from[1]),
        from[2] + share * (to[2] - from[2]));
  }

  /** Draws the bar beside a plot area. */
  void paint(Graphics2D canvas, Chart chart, String name) {
    Rectangle2D area = chart.area();
    Rectangle2D bar =
        new Rectangle2D.Double(
            area.getMaxX() + BAR_WIDTH, area.getY(), BAR_WIDTH, area.getHeight());
    BufferedImage shades = new BufferedImage(1, SHADES, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < SHADES; i++) {
      shades.setRGB(0, i, colour(span.high() - span.length() * i / (SHADES - 1)).getRGB());
    }
    stretch(canvas, shades, bar);
    chart.drawBorder(bar);
    canvas.setColor(Chart.INK);
    canvas.setFont(Chart.TICK_FONT);
    int widest = 0;
    for (Axis.Tick tick : new Axis(name, span, false).ticks()) {
      double y = bar.getMaxY() - span.fraction(tick.coordinate()) * bar.getHeight();
      canvas.fill(new Rectangle2D.Double(bar.getMaxX(), y - 0.5, Chart.GAP / 2.0, 1));
      chart.write(tick.text(), bar.getMaxX() + Chart.GAP, y + 4, 0);
      widest = Math.max(widest, canvas.getFontMetrics().stringWidth(tick.text()));
    }
    canvas.setFont(Chart.FONT);
    chart.writeUpwards(
        Chart.label(name),
        Math.min(Plot.WIDTH - Chart.GAP, bar.getMaxX() + widest + 4 * Chart.GAP));
  }

  /** Draws an image so that it fills a rectangle. */
  static void stretch(Graphics2D canvas, BufferedImage image, Rectangle2D area) {
    AffineTransform fit = AffineTransform.getTranslateInstance(area.getX(), area.getY());
    fit.scale(area.getWidth() / image.getWidth(), area.getHeight() / image.getHeight());
    canvas.drawImage(image, fit, null);
  }
}
