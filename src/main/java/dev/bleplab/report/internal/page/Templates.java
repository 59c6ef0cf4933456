package dev.bleplab.report.internal.page;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheFactory;
import com.github.mustachejava.util.HtmlEscaper;
import dev.bleplab.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** The Mustache templates, which escape all text. Only HTML that they made goes in unescaped. */
public final class Templates {
  private static final MustacheFactory FACTORY =
      new DefaultMustacheFactory(name -> new StringReader(resource(name)));

  private Templates() {}

  public static String fill(String template, Object model) {
    return FACTORY.compile(template + ".mustache").execute(new StringWriter(), model).toString();
  }

  public static String resource(String name) {
    try (InputStream in = Templates.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String dataUri(String mediaType, byte[] content) {
    return "data:" + mediaType + ";base64," + Base64.getEncoder().encodeToString(content);
  }

  public static String escape(String text) {
    StringWriter escaped = new StringWriter();
    HtmlEscaper.escape(text, escaped);
    return escaped.toString();
  }

  /** Returns up to 500 lines of plain text as a list. */
  public static String list(List<String> lines) {
    return fill(
        "list",
        Map.of(
            "any",
            !lines.isEmpty(),
            "lines",
            lines.stream().limit(500).map(Text::withMinusSigns).toList()));
  }
}
