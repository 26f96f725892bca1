package dev.lambdify4j.cli.plot;

import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.Refusal;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Element;

/** The kinds of picture file. */
public enum ImageFormat {
  PNG,
  SVG;

  /** Pixels for each unit of length, so that a picture is sharp on a dense screen. */
  private static final int DENSITY = 2;

  /** Returns the format that a file's name asks for. */
  public static ImageFormat of(String file) {
    for (ImageFormat format : values()) {
      if (file.toUpperCase(Locale.ROOT).endsWith("." + format.name())) {
        return format;
      }
    }
    throw Refusal.usage("--output must end in .png or .svg, unlike " + Refusal.quote(file));
  }

  /** Returns a picture's file. */
  public byte[] render(Plot plot) throws IOException {
    try {
      new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)
          .createGraphics()
          .getFontMetrics(Chart.FONT)
          .getHeight();
    } catch (RuntimeException | LinkageError | InternalError missing) {
      throw new Refusal(
          Exit.UNSUPPORTED,
          "this Java cannot draw text; install fontconfig, FreeType, HarfBuzz and a font ("
              + missing
              + ")",
          missing);
    }
    return this == PNG ? png(plot) : svg(plot);
  }

  private static byte[] png(Plot plot) throws IOException {
    BufferedImage image =
        new BufferedImage(DENSITY * Plot.WIDTH, DENSITY * Plot.HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.scale(DENSITY, DENSITY);
    plot.paint(canvas);
    canvas.dispose();
    return encoded(image);
  }

  private static byte[] encoded(RenderedImage image) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  // Text is drawn as outlines, so it looks the same everywhere and can never become markup.
  private static byte[] svg(Plot plot) throws IOException {
    SVGGeneratorContext context;
    try {
      context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
    } catch (ParserConfigurationException impossible) {
      throw new IllegalStateException(impossible);
    }
    context.setComment(null);
    context.setPrecision(3);
    context.setImageHandler(new EmbeddedImages());
    SVGGraphics2D canvas = new SVGGraphics2D(context, true);
    canvas.setSVGCanvasSize(new Dimension(Plot.WIDTH, Plot.HEIGHT));
    plot.paint(canvas);
    Element root = canvas.getRoot();
    root.setAttribute("viewBox", "0 0 " + Plot.WIDTH + " " + Plot.HEIGHT);
    StringWriter text = new StringWriter();
    canvas.stream(root, text, false, false);
    // Without its document type, no reader of the file goes to fetch one.
    return text.toString().replaceFirst("<!DOCTYPE[^>]*>\\s*", "").getBytes(StandardCharsets.UTF_8);
  }

  /** Batik's own handler needs a further module, and with it most of Batik. */
  private static final class EmbeddedImages extends DefaultImageHandler {
    @Override
    protected void handleHREF(java.awt.Image image, Element element, SVGGeneratorContext context) {
      try {
        element.setAttributeNS(
            XLINK_NAMESPACE_URI,
            XLINK_HREF_QNAME,
            "data:image/png;base64,"
                + Base64.getEncoder().encodeToString(encoded((RenderedImage) image)));
      } catch (IOException impossible) {
        throw new UncheckedIOException(impossible);
      }
    }
  }
}
