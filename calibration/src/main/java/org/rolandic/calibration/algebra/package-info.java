/** The linear algebra of training. Matrices are arrays of rows, in double precision. */
package org.rolandic.calibration.algebra;
