package dev.bleplab.report;

import dev.bleplab.plot.Ink;
import java.util.Optional;

/**
 * One line of the ranking: a method, or a note of a recording.
 *
 * @param rank its place by ASR, from 1; 0 if it has no ASR
 * @param source the method's or the file's name
 */
record Row(
    int rank,
    String name,
    String source,
    Ink ink,
    Figures figures,
    Optional<Study> study,
    Optional<Take> take) {
  static Row of(Study study) {
    return new Row(
        0,
        study.name(),
        study.name(),
        study.ink,
        study.figures.get(),
        Optional.of(study),
        Optional.empty());
  }

  static Row of(Recording recording, Ink ink, Take take) {
    return new Row(
        0,
        recording.nameOf(take.number()),
        recording.name,
        ink,
        take.figures(),
        Optional.empty(),
        Optional.of(take));
  }

  Row ranked(int place) {
    return new Row(figures.isRanked() ? place : 0, name, source, ink, figures, study, take);
  }

  Swatch swatch() {
    return Swatch.of(name, ink);
  }
}
