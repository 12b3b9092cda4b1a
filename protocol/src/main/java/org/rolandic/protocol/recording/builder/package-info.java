/** Makes a recording of what a reader found, under the rules and limits that all formats share. */
package org.rolandic.protocol.recording.builder;
