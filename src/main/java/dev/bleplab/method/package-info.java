/** The one registry of methods by name, which every command and the tests go through. */
package dev.bleplab.method;
