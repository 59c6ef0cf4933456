package dev.bleplab.cli.pulse;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Subcommand;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.Audibility;
import dev.bleplab.measure.Masking;
import dev.bleplab.measure.Partial;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Method;
import dev.bleplab.result.Json;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code audibility} command. */
@Command(
    name = "audibility",
    description = "Find the highest pitch up to which no alias of a saw can be heard.")
public final class AudibilityCommand extends Subcommand {

  @Option(
      names = "--method",
      arity = "1..*",
      paramLabel = "METHOD",
      description = "See 'bleplab pulse list'. Default: " + Methods.DEFAULT + ".")
  private List<String> methods = List.of(Methods.DEFAULT);

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "Samples per second. Default: 44100, the rate of the published limits.")
  private int rate = 44_100;

  @Option(
      names = "--playback",
      paramLabel = "DB",
      description = "The dB SPL of a signal whose RMS is 1, from 0 to 120. Default: 96.")
  private double playbackDbSpl = Masking.DEFAULT_PLAYBACK_DB_SPL;

  @Option(names = "--json", description = "Print an array of objects.")
  private boolean json;

  private record Row(String method, Audibility found) {}

  @Override
  public Integer call() throws IOException {
    List<Method> parsed = methods.stream().map(Methods::parse).toList();
    List<Row> rows =
        parsed.stream().map(m -> new Row(m.name(), Audibility.of(m, rate, playbackDbSpl))).toList();
    if (json) {
      out().println(Json.array(rows.stream().map(this::json).toList()));
      return Exit.DONE;
    }
    int width = rows.stream().mapToInt(row -> row.method().length()).reduce(6, Math::max);
    String line = "%-" + width + "s  %9s  %s%n";
    out().printf(Locale.ROOT, "A ±1 saw; rate %d Hz; playback %s dB SPL%n%n", rate, playbackDbSpl);
    out().printf(line, "method", "limit", "first alias heard");
    for (Row row : rows) {
      Optional<String> first = row.found().firstAudible().map(AudibilityCommand::words);
      String limit = Math.round(row.found().limitHz()) + " Hz";
      out().printf(line, row.method(), limit, first.orElse("none, up to Nyquist"));
    }
    return Exit.DONE;
  }

  private static String words(Partial alias) {
    return Numbers.format("harmonic %d, folded to %.0f Hz", alias.number(), alias.hz());
  }

  private Map<String, Object> json(Row row) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("method", row.method());
    object.put("limitHz", row.found().limitHz());
    object.put("rate", rate);
    object.put("playbackDbSpl", playbackDbSpl);
    object.put("stepHz", row.found().stepHz());
    object.put("aliasHz", row.found().firstAudible().map(Partial::hz).orElse(null));
    object.put("aliasHarmonic", row.found().firstAudible().map(Partial::number).orElse(null));
    return object;
  }
}
