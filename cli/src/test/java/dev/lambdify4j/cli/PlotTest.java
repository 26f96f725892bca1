package dev.lambdify4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.cli.io.Exit;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class PlotTest {
  private static final int FIRST_CURVE = 0xFF0072B2;

  @TempDir Path folder;

  private Run plot(String file, String... words) {
    return Run.of(
        Stream.concat(Stream.of("plot", "--output", folder.resolve(file)), Stream.of(words))
            .toArray());
  }

  private BufferedImage picture(String... words) throws IOException {
    assertThat(plot("p.png", words).lines()).isEmpty();
    return ImageIO.read(folder.resolve("p.png").toFile());
  }

  private static long curveInRow(BufferedImage image, int row) {
    return IntStream.range(0, image.getWidth() * 3 / 4)
        .filter(column -> image.getRGB(column, row) == FIRST_CURVE)
        .count();
  }

  @ParameterizedTest
  @CsvSource({
    "1/(x - 0.0123), false",
    "sign(x - 0.0123), false",
    "'sign(x)*sqrt(x*x - 1)**0*where(x*x > 1, 1, nan)', false",
    "tanh(9000*x - 7), true"
  })
  void aCurveCrossesTheMiddleOnlyWhereItIsContinuous(String formula, boolean crosses)
      throws IOException {
    BufferedImage image = picture(formula, "x=-2..2", "--range", "-2..2");
    assertThat(curveInRow(image, image.getHeight() / 2 - 40) > 0).isEqualTo(crosses);
    assertThat(IntStream.range(0, image.getHeight()).anyMatch(row -> curveInRow(image, row) > 0))
        .isTrue();
  }

  @Test
  void aHeatMapIsLightWhereHighAndBlankWhereUndefined() throws IOException {
    BufferedImage image = picture("y + 0*sqrt(-x)", "x=-1..1", "y=0..1");
    assertThat(new Color(image.getRGB(400, 150)).getGreen())
        .isGreaterThan(new Color(image.getRGB(400, 850)).getGreen() + 100);
    assertThat(image.getRGB(1100, 500)).isEqualTo(Color.WHITE.getRGB());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x*y                | y=0..1:4 | 2
          [-y, x]            | y=-1..1  | 1
          exp(I*x*y)         | y=1,2    | 0
          0*x + y            | y=1e300  | 0
          inputs x: i64, y;x | y=0      | 0
          """)
  void svgIsSelfContainedAndHoldsNoTextOfTheUser(String formula, String y, int images)
      throws Exception {
    assertThat(
            plot("p.svg", formula, "x=-3..3", y, "--title", "$<script>alert(1)</script>$").lines())
        .isEmpty();
    assertThat(folder.resolve("p.svg")).content().doesNotContain("script>", "DOCTYPE");
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("p.svg").toFile());
    assertThat(svg.getElementsByTagName("path").getLength()).isGreaterThan(10);
    assertThat(svg.getElementsByTagName("image").getLength()).isEqualTo(images);
  }

  @Test
  void refusesWhatMakesNoPicture() {
    plot("p.png", "x", "x=1").assertRefused(Exit.USAGE, "range");
    plot("p.png", "x", "x=1..1").assertRefused(Exit.USAGE, "too narrow");
    plot("p.jpg", "x", "x=0..1").assertRefused(Exit.USAGE, ".png or .svg");
    plot("p.png", "[x, y, 1]", "x=0..1", "y=0..1").assertRefused(Exit.USAGE, "there are 3");
    plot("p.png", "sqrt(x)", "x=-2..-1").assertRefused(Exit.DATA, "nothing to draw");
    assertThat(folder).isEmptyDirectory();
  }

  private static int highestRow(BufferedImage image, int colour) {
    return IntStream.range(0, image.getHeight())
        .filter(
            row ->
                IntStream.range(0, image.getWidth() * 3 / 4)
                    .anyMatch(column -> image.getRGB(column, row) == colour))
        .findFirst()
        .orElse(-1);
  }

  @ParameterizedTest
  @CsvSource({"exp(-((x - 656.28)/0.05)**2), x=400..800", "sin(2*pi*50*x), x=0..32"})
  void aNarrowPeakAndAFastWaveReachTheirHeight(String formula, String range) throws IOException {
    assertThat(highestRow(picture(formula, range, "--range", "-2..2"), FIRST_CURVE))
        .isCloseTo(
            highestRow(picture("1 + 0*x", range, "--range", "-2..2"), FIRST_CURVE), within(2));
  }

  @Test
  void logarithmicAxesPlaceValuesByTheirLogarithms() throws IOException {
    int level = highestRow(picture("2 + 0*x", "x=1..100", "--range", "0..4"), FIRST_CURVE);
    assertThat(
            highestRow(
                picture(
                    "where(x < 9, 100, -1)", "x=1..100", "--log-x", "--log-y", "--range", "1..1e4"),
                FIRST_CURVE))
        .isEqualTo(level);
    plot("p.png", "x", "x=0..1", "--log-x").assertRefused(Exit.USAGE, "above 0");
  }

  @Test
  void measuredPointsLieUnderTheModel() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("run.csv"), "t (s),Volts,Kelvin\n0,0,300\n1,3,301\n2,NA,302\n4,0,303\n");
    BufferedImage image =
        picture("v = a + 0*t", "a=3", "--input", table.toString(), "--column", "v=Volts");
    assertThat(highestRow(image, 0xFF555555))
        .isCloseTo(highestRow(image, FIRST_CURVE) - 3, within(2));
    plot("p.png", "t", "--input", table.toString()).assertRefused(Exit.DATA, "--column result=");
    plot("p.png", "a*t", "--input", table.toString()).assertRefused(Exit.USAGE, "a, t");
  }
}
