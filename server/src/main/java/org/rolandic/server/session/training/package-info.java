/** Trains a model in a process of its own, on the trials that the session names. */
package org.rolandic.server.session.training;
