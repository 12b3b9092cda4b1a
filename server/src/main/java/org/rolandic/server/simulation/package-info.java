/** Stand-ins for a person and an amplifier. */
package org.rolandic.server.simulation;
