package dev.bleplab.cli;

import picocli.CommandLine.Command;

@Command(name = "audibility", hidden = true)
final class AudibilityCommand {}
