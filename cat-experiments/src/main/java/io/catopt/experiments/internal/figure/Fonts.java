package io.catopt.experiments.internal.figure;

import static java.util.Objects.requireNonNull;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontFormatException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jspecify.annotations.Nullable;

/** The figures' font: the one that PDFBox ships, so that a figure is the same on every machine. */
final class Fonts {
  static final String FAMILY = "Liberation Sans";

  /** 8 pt, in a drawing that has two units to the point. */
  private static final int SIZE = 16;

  private static final byte[] FILE = read();
  private static final Font OWN = create();

  private Fonts() {}

  private static byte[] read() {
    try (InputStream in =
        requireNonNull(
            PDFont.class.getResourceAsStream(
                "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Font create() {
    try {
      Font font = Font.createFont(Font.TRUETYPE_FONT, new ByteArrayInputStream(FILE));
      // Text with attributes is looked up by its family.
      java.awt.GraphicsEnvironment.getLocalGraphicsEnvironment().registerFont(font);
      return font.deriveFont((float) SIZE);
    } catch (IOException | FontFormatException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns that font, or the system's for a text that it cannot show. */
  static Font forText(String text) {
    return OWN.canDisplayUpTo(text) < 0 ? OWN : new Font(Font.SANS_SERIF, Font.PLAIN, SIZE);
  }

  /** Returns the font of a remark: 6.5 pt. */
  static Font small() {
    return OWN.deriveFont(13f);
  }

  /** Returns whether this machine has a font for all of a text. */
  static boolean canShow(String text) {
    return forText(text).canDisplayUpTo(text) < 0;
  }

  /** Embeds the font in a document. Text in any other becomes outlines. */
  static final class Embedding extends PdfBoxGraphics2DFontTextDrawer {
    private final PDFont embedded;

    Embedding(PDDocument document) throws IOException {
      embedded = PDType0Font.load(document, new ByteArrayInputStream(FILE));
    }

    @Override
    protected boolean hasDynamicFontMapping() {
      return true;
    }

    @Override
    protected @Nullable PDFont mapFont(Font font, IFontTextDrawerEnv environment) {
      return font.getFamily(Locale.ROOT).equals(FAMILY) ? embedded : null;
    }
  }
}
