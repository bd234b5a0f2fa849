package org.hoursleft.fleet.view;

/** A request that cannot be met, with its HTTP status and a sentence for the user. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  public Refusal(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  public static Refusal notFound(String what) {
    return new Refusal(404, "there is no " + what);
  }

  /** The request is sound, but things are not in a state to carry it out. */
  public static Refusal conflict(String message) {
    return new Refusal(409, message);
  }

  public int status() {
    return status;
  }
}
