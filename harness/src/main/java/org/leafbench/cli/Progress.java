package org.leafbench.cli;

import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.leafbench.run.RunListener;

/** Shows failures on standard error as they happen, and a progress bar if that is a terminal. */
final class Progress implements RunListener, AutoCloseable {
  private static final int STEPS = 100;
  private static final int WIDTH = 72;
  private static final String CLEAR_LINE = "\r\u001b[K";

  private final Main main;
  private final @Nullable ProgressBar bar;

  Progress(Main main) {
    this.main = main;

    this.bar =
        !onTerminal()
            ? null
            : new ProgressBarBuilder()
                .setInitialMax(STEPS)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .build();
  }

  @Override
  public void progressed(double share) {
    if (bar != null) {
      bar.stepTo((long) (Math.min(1, share) * STEPS));
    }
  }

  @Override
  public void failed(String line, Throwable cause) {
    draw("");
    main.error("failed: " + line, cause);
  }

  void note(String line) {
    draw("");
    main.note(line);
  }

  /** Java cannot ask whether standard error is a terminal, so the launcher tells it. */
  @SuppressWarnings("SystemConsoleNull") // Java 22 to 24 have a console even without a terminal.
  private static boolean onTerminal() {
    String told = System.getProperty("leafbench.terminal");
    int java = Runtime.version().feature();
    return told != null
        ? Boolean.parseBoolean(told)
        : System.console() != null && (java < 22 || java > 24);
  }

  private void draw(String line) {
    if (bar != null) {
      main.err().append(CLEAR_LINE).append(line).flush();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      draw("");
    }
  }
}
