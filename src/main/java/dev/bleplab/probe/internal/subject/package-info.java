/** The things that can be played: a method, a function, or a program in a child process. */
package dev.bleplab.probe.internal.subject;
