package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Origin;

/** One instruction of a library. Two are the same only if they are one object. */
final class Line implements Origin {
  private final String className;
  private final int number;

  /** The number is 0 if the class file has none. */
  Line(String className, int number) {
    this.className = className;
    this.number = number;
  }

  @Override
  public boolean isInLibrary() {
    return true;
  }

  @Override
  public String toString() {
    return number > 0 ? className + ":" + number : className;
  }
}
