/** What the meter has to say besides its figures: warnings, faults and refusals. */
package dev.bleplab.measure.notice;
