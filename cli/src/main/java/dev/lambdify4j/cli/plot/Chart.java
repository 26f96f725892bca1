package dev.lambdify4j.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;

/** The title and the axes that all pictures have, and the area between them. */
final class Chart {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  static final Font TICK_FONT = FONT.deriveFont(12f);
  static final Color INK = new Color(0x333333);
  static final int GAP = 6;
  private static final int LINE = 18;
  private static final int LONGEST_TITLE = 84;
  private static final int LONGEST_LABEL = 48;

  private final Graphics2D canvas;
  private final Axis across;
  private final Axis up;
  private final Rectangle2D area;

  /** Draws the title, the labels and the ticks, and leaves some room free at the right. */
  Chart(Graphics2D canvas, String title, Axis across, Axis up, int room) {
    this.canvas = canvas;
    this.across = across;
    this.up = up;
    canvas.setColor(INK);
    canvas.setFont(TICK_FONT);
    int left = (up.label().isBlank() ? 0 : LINE + GAP) + widest(up) + 3 * GAP;
    int top = title.isBlank() ? LINE : 2 * LINE + GAP;
    int right = Math.max(room, widest(across) / 2 + GAP);
    area =
        new Rectangle2D.Double(left, top, Plot.WIDTH - left - right, Plot.HEIGHT - top - 3 * LINE);
    double free = 0;
    for (Axis.Tick tick : across.ticks()) {
      double half = canvas.getFontMetrics().stringWidth(tick.text()) / 2.0;
      if (half > 0 && x(tick.coordinate()) - half > free) {
        write(tick.text(), x(tick.coordinate()), area.getMaxY() + LINE, 0.5);
        free = x(tick.coordinate()) + half + GAP;
      }
    }
    up.ticks().forEach(tick -> write(tick.text(), left - GAP, y(tick.coordinate()) + 4, 1));
    canvas.setFont(FONT);
    write(label(across.label()), area.getCenterX(), Plot.HEIGHT - 2.0 * GAP, 0.5);
    writeUpwards(label(up.label()), LINE + GAP / 2.0);
    canvas.setFont(FONT.deriveFont(15f));
    write(oneLine(title, LONGEST_TITLE), Plot.WIDTH / 2.0, LINE + 1.5 * GAP, 0.5);
  }

  private int widest(Axis axis) {
    return axis.ticks().stream()
        .mapToInt(tick -> canvas.getFontMetrics().stringWidth(tick.text()))
        .max()
        .orElse(0);
  }

  Rectangle2D area() {
    return area;
  }

  double x(double coordinate) {
    return area.getX() + across.fraction(coordinate) * area.getWidth();
  }

  double y(double coordinate) {
    return area.getMaxY() - up.fraction(coordinate) * area.getHeight();
  }

  void drawGrid() {
    canvas.setStroke(new BasicStroke(1));
    for (Axis.Tick tick : across.ticks()) {
      double x = x(tick.coordinate());
      drawGridLine(tick, new Line2D.Double(x, area.getY(), x, area.getMaxY()));
    }
    for (Axis.Tick tick : up.ticks()) {
      double y = y(tick.coordinate());
      drawGridLine(tick, new Line2D.Double(area.getX(), y, area.getMaxX(), y));
    }
  }

  private void drawGridLine(Axis.Tick tick, Line2D line) {
    canvas.setColor(new Color(tick.text().isEmpty() ? 0xF2F2F2 : 0xE0E0E0));
    canvas.draw(line);
  }

  void drawBorder(Rectangle2D around) {
    canvas.setStroke(new BasicStroke(1));
    canvas.setColor(Color.GRAY);
    canvas.draw(around);
  }

  /** Writes text with a share of its width to the left of a point. */
  void write(String text, double x, double y, double share) {
    canvas.drawString(
        text, (float) (x - share * canvas.getFontMetrics().stringWidth(text)), (float) y);
  }

  void writeUpwards(String text, double x) {
    AffineTransform level = canvas.getTransform();
    canvas.rotate(-Math.PI / 2, x, area.getCenterY());
    write(text, x, area.getCenterY(), 0.5);
    canvas.setTransform(level);
  }

  /** Returns a name that is fit to be drawn. */
  static String label(String name) {
    return oneLine(name, LONGEST_LABEL);
  }

  private static String oneLine(String text, int longest) {
    String line = text.strip().replaceAll("\\s*\\R\\s*", "; ").replaceAll("\\p{Cc}", " ");
    return line.length() > longest ? line.substring(0, longest) + "\u2026" : line;
  }
}
