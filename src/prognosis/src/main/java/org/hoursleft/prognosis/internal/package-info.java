/**
 * The verdict, and what all kinds of forecaster share. Nothing here is offered to other programs.
 */
package org.hoursleft.prognosis.internal;
