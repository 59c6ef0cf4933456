package dev.bleplab.report.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheFactory;
import dev.bleplab.internal.text.Text;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/** The Mustache templates, which escape all text. Only HTML that they made goes in unescaped. */
public final class Templates {
  private static final MustacheFactory FACTORY =
      new DefaultMustacheFactory(name -> new StringReader(resource(name)));

  private Templates() {}

  public static String fill(String template, Object model) {
    return FACTORY.compile(template + ".mustache").execute(new StringWriter(), model).toString();
  }

  public static String resource(String name) {
    return Uncheck.get(() -> IOUtils.toString(Templates.class.getResource(name), UTF_8));
  }

  public static String dataUri(String mediaType, byte[] content) {
    return "data:" + mediaType + ";base64," + Base64.getEncoder().encodeToString(content);
  }

  /** Returns up to 500 lines of plain text as a list. */
  public static Fragment list(List<String> lines) {
    List<String> shown = lines.stream().limit(500).map(Text::withMinusSigns).toList();
    return () -> lines.isEmpty() ? "" : fill("list", Map.of("lines", shown));
  }
}
