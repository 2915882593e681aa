/** A fault in what the user gave us. Its message says where it is and what to do. */
export class InputError extends Error {
  override name = "InputError";
}

/** The user stopped work that had nothing to show yet. */
export class Cancelled extends Error {
  override name = "Cancelled";

  constructor() {
    super("Cancelled.");
  }
}

export async function unlessCancelled<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  }
}
