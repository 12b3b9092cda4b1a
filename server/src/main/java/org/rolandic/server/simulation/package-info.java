/** A simulated person, a simulated amplifier, and the replay of recordings as streams. */
package org.rolandic.server.simulation;
