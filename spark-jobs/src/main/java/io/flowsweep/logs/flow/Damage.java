package io.flowsweep.logs.flow;

/** A record that cannot be read. It is counted, and reading goes on. */
public final class Damage extends Exception {
  private static final long serialVersionUID = 1;

  private final Finding finding;

  public Damage(Finding finding) {
    super(null, null, false, false);
    this.finding = finding;
  }

  public Finding finding() {
    return finding;
  }
}
