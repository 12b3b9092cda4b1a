/** What the trials of a calibration look like, measured for its report. No model depends on it. */
package org.rolandic.calibration.diagnostics;
