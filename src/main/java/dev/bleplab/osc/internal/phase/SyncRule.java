package dev.bleplab.osc.internal.phase;

import dev.bleplab.osc.internal.control.SyncInput;
import java.util.function.DoublePredicate;

/**
 * Who resets whom, when, and to what.
 *
 * @param masterTriggers the phases at which the master resets the slave; empty if it does not lead
 * @param slaveTriggers the same the other way round
 * @param input the outside master that resets the slave, or null
 * @param resetsAt whether a follower at a phase obeys, or null if it always does
 * @param reverses whether a reset turns the follower round in place of moving it
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
public record SyncRule(
    double[] masterTriggers,
    double[] slaveTriggers,
    SyncInput input,
    DoublePredicate resetsAt,
    double resetPhase,
    boolean reverses,
    int delaySamples) {}
