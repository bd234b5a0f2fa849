/** Captures: recording what the ports deliver, and reading such files and candump logs back. */
package org.hoursleft.agent.capture;
