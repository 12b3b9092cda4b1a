/** Reads EEGLAB's continuous data sets, which are MATLAB files. */
package org.rolandic.protocol.recording.eeglab;
