/** The vocabulary of a recording: channels, markers, gaps, bands and intervals. */
package org.rolandic.core.signal;
