package dev.bleplab.cli;

import picocli.CommandLine.Command;

@Command(name = "notebooks", hidden = true)
final class NotebooksCommand {}
