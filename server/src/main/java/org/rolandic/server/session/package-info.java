/** The experiment: calibrate, train, then feedback. It knows no HTTP, and time is given to it. */
package org.rolandic.server.session;
