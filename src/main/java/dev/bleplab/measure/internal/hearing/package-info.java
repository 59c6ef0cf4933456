/** What the ear hides: the masking model, and the audibility limits that follow from it. */
package dev.bleplab.measure.internal.hearing;
