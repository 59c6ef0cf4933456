package dev.bleplab.cli.pulse;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.method.Methods;
import dev.bleplab.method.Methods.Family;
import dev.bleplab.result.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "list", description = "List every METHOD, with its options.")
final class PulseListCommand implements Callable<Integer> {
  private static final String SHARED_OPTIONS =
      """

      Every pulse also takes:
        ,phases=N                  rows per sample in its table
        ,interp=none|linear|cubic  how the table fills in between them
        ,dc=remove                 take out the DC that its area gives a saw
        ,via=edge-table[,gain=G]   run as the bufferless saw
        ,via=two-saws              make the pulse wave from two saws

      cutoff is in cycles per sample. Example: blackman:16,phases=10,interp=none
      """;

  @Spec private CommandSpec spec;

  @Option(names = "--json", description = "Print an array of objects.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(Json.array(Methods.families().stream().map(PulseListCommand::row).toList()));
    } else {
      Methods.families().forEach(f -> out.printf("%s%n    %s%n", f.usage(), f.summary()));
      out.print(SHARED_OPTIONS);
    }
    return Exit.DONE;
  }

  private static Map<String, Object> row(Family family) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("name", family.name());
    row.put("usage", family.usage());
    row.put("summary", family.summary());
    return row;
  }
}
