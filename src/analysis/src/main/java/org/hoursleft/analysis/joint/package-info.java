/**
 * One likelihood for wear or fatigue: the process, its random limit and the life that follows from
 * them share their parameters, so bench and field records inform one another.
 */
package org.hoursleft.analysis.joint;
