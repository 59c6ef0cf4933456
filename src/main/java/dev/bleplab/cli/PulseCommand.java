package dev.bleplab.cli;

import picocli.CommandLine.Command;

@Command(name = "pulse", hidden = true)
final class PulseCommand {}
