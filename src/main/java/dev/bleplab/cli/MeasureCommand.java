package dev.bleplab.cli;

import picocli.CommandLine.Command;

@Command(name = "measure", hidden = true)
final class MeasureCommand {}
