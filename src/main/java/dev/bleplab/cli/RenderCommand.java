package dev.bleplab.cli;

import picocli.CommandLine.Command;

@Command(name = "render", hidden = true)
final class RenderCommand {}
