/** The parts of a self-contained HTML page, which know nothing of what they show. */
package dev.bleplab.report.internal.page;
