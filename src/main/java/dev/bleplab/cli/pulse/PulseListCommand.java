package dev.bleplab.cli.pulse;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Subcommand;
import dev.bleplab.method.Methods;
import dev.bleplab.result.Json;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "list", description = "List every METHOD, with its options.")
final class PulseListCommand extends Subcommand {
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

  @Option(names = "--json", description = "Print an array of objects.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    if (json) {
      out().println(Json.array(Methods.families()));
    } else {
      Methods.families().forEach(f -> out().printf("%s%n    %s%n", f.usage(), f.summary()));
      out().print(SHARED_OPTIONS);
    }
    return Exit.DONE;
  }
}
