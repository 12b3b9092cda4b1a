/** Reads BrainVision's header, marker and data files. */
package org.rolandic.protocol.recording.brainvision;
