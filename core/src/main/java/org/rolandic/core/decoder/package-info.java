/** Runs a model on a signal. The same decoder serves live streams and files. */
package org.rolandic.core.decoder;
