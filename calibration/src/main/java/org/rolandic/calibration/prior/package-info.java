/** What physiology says of imagined movements before any trial. Nothing here loads ND4J. */
package org.rolandic.calibration.prior;
