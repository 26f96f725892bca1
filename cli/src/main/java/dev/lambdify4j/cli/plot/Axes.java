package dev.lambdify4j.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.XYStyler;

/** Makes the empty chart that all pictures start from. */
final class Axes {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  static final Color INK = new Color(0x333333);

  private static final int LONGEST_TITLE = 84;
  private static final int LONGEST_LABEL = 32;

  private Axes() {}

  static XYChart chart(String title, String across, Interval horizontal, Interval vertical) {
    XYChart chart = new XYChart(Plot.WIDTH, Plot.HEIGHT);
    chart.setTitle(oneLine(title, LONGEST_TITLE));
    chart.setXAxisTitle(label(across));
    XYStyler style = chart.getStyler();
    style
        .setLocale(Locale.ROOT)
        .setChartBackgroundColor(Color.WHITE)
        .setChartFontColor(INK)
        .setChartPadding(14)
        .setPlotContentSize(1);
    style
        .setChartTitleFont(FONT.deriveFont(15f))
        .setChartTitleVisible(!title.isBlank())
        .setLegendFont(FONT)
        .setLegendBorderColor(Color.WHITE)
        .setPlotBorderColor(Color.GRAY);
    style
        .setAxisTitleFont(FONT)
        .setAxisTickLabelsFont(FONT.deriveFont(12f))
        .setAxisTickLabelsColor(INK)
        .setAxisTicksLineVisible(false)
        .setPlotMargin(0);
    style
        .setPlotGridLinesColor(new Color(0xE4E4E4))
        .setPlotGridLinesStroke(new BasicStroke(1))
        .setPlotTicksMarksVisible(false);
    style.setYAxisLabelAlignment(TextAlignment.Right).setChartTitlePadding(8);
    style
        .setXAxisMin(horizontal.low())
        .setXAxisMax(horizontal.high())
        .setYAxisMin(vertical.low())
        .setYAxisMax(vertical.high());
    style
        .setXAxisTickLabelsFormattingFunction(value -> number(value, horizontal))
        .setYAxisTickLabelsFormattingFunction(value -> number(value, vertical));
    return chart;
  }

  /** Returns a name that is fit to be drawn. */
  static String label(String name) {
    return name.isBlank() ? "?" : oneLine(name, LONGEST_LABEL);
  }

  // XChart would take text between dollar signs for TeX; the zero-width space prevents that.
  private static String oneLine(String text, int longest) {
    String line = text.strip().replaceAll("\\s*\\R\\s*", "; ").replaceAll("\\p{Cc}", " ");
    return (line.length() > longest ? line.substring(0, longest) + "\u2026" : line)
        .replaceFirst("^\\$", "\u200B\\$");
  }

  /** Returns a value with the digits that matter on a scale. */
  static String number(double value, Interval scale) {
    int decimals = 3 - (int) Math.floor(Math.log10(scale.length()));
    BigDecimal rounded =
        BigDecimal.valueOf(value)
            .setScale(decimals, RoundingMode.HALF_EVEN)
            .round(MathContext.DECIMAL64)
            .stripTrailingZeros();
    double size = Math.max(Math.abs(scale.low()), Math.abs(scale.high()));
    if (rounded.signum() == 0 || (size >= 1e-3 && size < 1e7)) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
