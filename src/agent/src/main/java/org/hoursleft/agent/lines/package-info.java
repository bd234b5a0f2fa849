/** The protocol {@code lines}: one line of text a reading, as names with values or bare columns. */
package org.hoursleft.agent.lines;
