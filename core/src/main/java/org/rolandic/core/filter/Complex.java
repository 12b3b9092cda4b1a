package org.rolandic.core.filter;

/** The little complex arithmetic that placing poles needs. */
record Complex(double re, double im) {
  static Complex polar(double angle) {
    return new Complex(Math.cos(angle), Math.sin(angle));
  }

  Complex plus(double real) {
    return new Complex(re + real, im);
  }

  Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  Complex times(double real) {
    return new Complex(re * real, im * real);
  }

  Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  Complex over(Complex other) {
    return times(new Complex(other.re, -other.im)).times(1 / (other.abs() * other.abs()));
  }

  Complex sqrt() {
    return polar(Math.atan2(im, re) / 2).times(Math.sqrt(abs()));
  }

  double abs() {
    return Math.hypot(re, im);
  }
}
