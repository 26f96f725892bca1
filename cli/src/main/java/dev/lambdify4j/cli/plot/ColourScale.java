package dev.lambdify4j.cli.plot;

import java.awt.BasicStroke;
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
  private static final int GAP = 6;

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
  void paint(Graphics2D canvas, Rectangle2D area, String name) {
    Rectangle2D bar =
        new Rectangle2D.Double(
            area.getMaxX() + BAR_WIDTH, area.getY(), BAR_WIDTH, area.getHeight());
    BufferedImage shades = new BufferedImage(1, SHADES, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < SHADES; i++) {
      shades.setRGB(0, i, colour(span.high() - span.length() * i / (SHADES - 1)).getRGB());
    }
    stretch(canvas, shades, bar);
    canvas.setStroke(new BasicStroke(1));
    canvas.setColor(Color.GRAY);
    canvas.draw(bar);
    canvas.setColor(Axes.INK);
    canvas.setFont(Axes.FONT.deriveFont(12f));
    double step = tickStep();
    int widest = 0;
    for (double tick = Math.ceil(span.low() / step); tick * step <= span.high(); tick++) {
      float y = (float) (bar.getMaxY() - span.fraction(tick * step) * bar.getHeight());
      canvas.fill(new Rectangle2D.Double(bar.getMaxX(), y - 0.5, GAP / 2.0, 1));
      String number = Axes.number(tick * step, span);
      canvas.drawString(number, (float) bar.getMaxX() + GAP, y + 4);
      widest = Math.max(widest, canvas.getFontMetrics().stringWidth(number));
    }
    Graphics2D turned = (Graphics2D) canvas.create();
    turned.setFont(Axes.FONT);
    turned.translate(
        Math.min(Plot.WIDTH - GAP, bar.getMaxX() + widest + 4 * GAP), bar.getCenterY());
    turned.rotate(-Math.PI / 2);
    String label = Axes.label(name);
    turned.drawString(label, -turned.getFontMetrics().stringWidth(label) / 2f, 0);
    turned.dispose();
  }

  private double tickStep() {
    double power = Math.pow(10, Math.floor(Math.log10(span.length() / 3)));
    double count = span.length() / power;
    return power * (count > 18 ? 5 : count > 8 ? 2 : 1);
  }

  /** Draws an image so that it fills a rectangle. */
  static void stretch(Graphics2D canvas, BufferedImage image, Rectangle2D area) {
    AffineTransform fit = AffineTransform.getTranslateInstance(area.getX(), area.getY());
    fit.scale(area.getWidth() / image.getWidth(), area.getHeight() / image.getHeight());
    canvas.drawImage(image, fit, null);
  }
}
