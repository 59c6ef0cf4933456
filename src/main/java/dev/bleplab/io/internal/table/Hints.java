package dev.bleplab.io.internal.table;

import dev.bleplab.pulse.Kernel.Form;
import java.util.Optional;

/** What the user has said about a table. Whatever is empty is inferred. */
public record Hints(
    Optional<Form> kind,
    Optional<Double> oversampling,
    Optional<Double> start,
    Optional<Double> scale,
    Optional<Integer> column) {}
