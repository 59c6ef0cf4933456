package dev.bleplab.cli.pulse;

import picocli.CommandLine.Command;

/** The {@code pulse} command. */
@Command(
    name = "pulse",
    description = "List, check, design and export pulses.",
    subcommands = {
      PulseListCommand.class,
      PulseCheckCommand.class,
      PulseDesignCommand.class,
      PulseExportCommand.class
    })
public final class PulseCommand {}
