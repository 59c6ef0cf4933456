package dev.bleplab.probe;

import dev.bleplab.result.Result;

/**
 * A case, and how much worse it is than the subject's own method should be there.
 *
 * @param db its ASR less the predicted one
 */
public record Surprise(Result result, double db) {}
