package dev.bleplab.report.internal.figures;

import dev.bleplab.internal.text.Text;
import dev.bleplab.osc.UnsupportedToneException;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.ColourScale;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.study.MethodStudy;
import dev.bleplab.report.internal.study.Setup;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.report.internal.study.SyncMap;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/** Each method's {@link SyncMap}, on one colour scale. */
public final class SyncMaps {
  private static final ColourScale SCALE = new ColourScale("ASR (dB)", -180, 0);

  private SyncMaps() {}

  public static Panels of(Study comparison) {
    return Panels.grid(
        comparison.each(study -> panel(study, comparison.setup())), Optional.of(SCALE));
  }

  private static Panel panel(MethodStudy study, Setup setup) {
    Swatch heading = Swatch.of(study.name(), study.ink());
    SyncMap map = new SyncMap(study.method(), setup.rate());
    double[][] levels;
    try {
      levels = map.levels(setup.tone());
    } catch (UnsupportedToneException e) {
      return Panel.of(heading, e.getMessage() + ".");
    }
    double[] all = Arrays.stream(levels).flatMapToDouble(Arrays::stream).toArray();
    DoubleSummaryStatistics span = Arrays.stream(all).filter(Double::isFinite).summaryStatistics();
    if (span.getCount() == 0) {
      return Panel.of(heading, "The tone is silent.");
    }
    return Panel.of(
        heading,
        "From "
            + Text.db(span.getMin())
            + " to "
            + Text.db(span.getMax())
            + "."
            + (span.getCount() < all.length ? " A green cell could not be measured." : ""),
        SCALE.map(
            "ASR of " + heading.name() + " under hard sync",
            Axis.log("Pitch (Hz)").range(map.lowestHz(), map.highestHz()),
            Axis.linear("Sync ratio (slave ÷ master)").range(1, SyncMap.HIGHEST_RATIO),
            levels));
  }
}
