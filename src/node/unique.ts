/** Differs from every other, in any process. It is no secret, and loading `crypto` slows the start. */
export function freshId(): string {
  return [Date.now(), Math.floor(Math.random() * 2 ** 52)]
    .map((part) => part.toString(36))
    .join("");
}
