package dev.bleplab.cli;

import picocli.CommandLine.Command;

@Command(
    name = "pulse",
    description = "List, check, design and export pulses.",
    subcommands = {
      PulseListCommand.class,
      PulseCheckCommand.class,
      PulseDesignCommand.class,
      PulseExportCommand.class
    })
final class PulseCommand {}
