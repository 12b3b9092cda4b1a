/**
 * The live engine: its interface, and the threads that join acquisition, scoring, outputs and
 * recording.
 */
package org.rolandic.server.live;
