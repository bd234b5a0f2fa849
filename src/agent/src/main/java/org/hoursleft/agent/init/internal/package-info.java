/** The command {@code init}: it hears what a machine sends, and cuts a shipped profile to fit. */
package org.hoursleft.agent.init.internal;
