package dev.bleplab.probe;

import dev.bleplab.report.Report;
import java.util.List;

/** The page about the runs of one subject or of many. */
public final class ProbeReport {
  private ProbeReport() {}

  /** Returns the report of some runs. Our methods play the keys, rate and wave of the first. */
  public static Report of(List<ProbeRun> runs) {
    return Report.of(runs.stream().map(ProbeRun::run).toList());
  }
}
