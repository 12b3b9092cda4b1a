/** Covariances of trials, and the subspaces, contrasts and tangent spaces made from them. */
package org.rolandic.calibration.covariance;
