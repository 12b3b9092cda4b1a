/** Recordings in, model out. Start at {@link org.rolandic.calibration.Calibration}. */
package org.rolandic.calibration;
