package dev.bleplab.cli;

import picocli.CommandLine.Command;

@Command(name = "play", hidden = true)
final class PlayCommand {}
