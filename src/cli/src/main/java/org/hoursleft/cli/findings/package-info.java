/**
 * What a command found, gathered once and then written for the console, as JSON or as a page. The
 * lab's commands and the standard's worksheet share it.
 */
package org.hoursleft.cli.findings;
