/** Unpacks the native code that a package holds in compressed form. */
package org.rolandic.calibration.nativecode;
