package dev.bleplab.report.internal.study;

import dev.bleplab.plot.Ink;
import java.util.Optional;

/**
 * One line of the ranking: a method, or a note of a recording.
 *
 * @param rank its place by ASR, from 1; 0 if it has no ASR
 * @param source the method's or the file's name
 * @param hasSpectrum whether the report shows its spectrum
 */
public record Row(
    int rank,
    String name,
    String source,
    Ink ink,
    Scores scores,
    Optional<MethodStudy> study,
    Optional<NoteStudy> note,
    boolean hasSpectrum) {
  public static Row of(MethodStudy study) {
    return new Row(
        0,
        study.name(),
        study.name(),
        study.ink(),
        study.scores(),
        Optional.of(study),
        Optional.empty(),
        true);
  }

  public static Row of(FileStudy file, Ink ink, NoteStudy note) {
    return new Row(
        0,
        file.nameOf(note.number()),
        file.name(),
        ink,
        note.scores(),
        Optional.empty(),
        Optional.of(note),
        file.shows(note.number()));
  }

  /** The name of the wave that a recorded note was said to be and is not; else empty. */
  public String notA() {
    return note.map(NoteStudy::notA).orElse("");
  }

  public Row ranked(int place) {
    return new Row(
        scores.isRanked() ? place : 0, name, source, ink, scores, study, note, hasSpectrum);
  }
}
