package dev.bleplab.cli.common;

import java.io.Console;
import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A progress bar that shows only on a terminal, and leaves nothing behind. */
public final class Progress implements AutoCloseable {
  private static final int STEPS = 100;
  private static final int COLUMNS = 64;

  private final PrintWriter err;
  private final String task;
  private final boolean shown;
  private ProgressBar bar;

  public Progress(PrintWriter err, String task) {
    this(err, task, onTerminal());
  }

  public Progress(PrintWriter err, String task, boolean shown) {
    this.err = err;
    this.task = task;
    this.shown = shown;
  }

  /** Takes the share that is done, from any thread. The bar never moves back. */
  public synchronized void set(double share) {
    if (!shown) {
      return;
    }
    if (bar == null) {
      // With a consumer of our own, the library loads no native code to size the terminal.
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(STEPS)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .continuousUpdate()
              .hideEta()
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, COLUMNS))
              .build();
    }
    bar.stepTo(Math.max(bar.getCurrent(), Math.round(share * STEPS)));
  }

  private void draw(String line) {
    err.print("\r" + line);
    err.flush();
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      draw(" ".repeat(COLUMNS) + "\r");
    }
  }

  @SuppressWarnings("SystemConsoleNull") // It is null on Java 17 and 25.
  private static boolean onTerminal() {
    Console console = System.console();
    try {
      // Java 22 to 24 give a console even to a pipe.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
