package dev.lambdify4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.cli.io.Exit;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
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
}
