// Lets one piece of code work with a store that answers at once and with one that gives promises. With the first it
// runs to its end in the same call, which the first render and a closing page depend on.

/** Work that may have to wait. In it, `yield* waitFor(answer)` stands for `await answer`. */
export type Steps<Result = void> = Generator<PromiseLike<unknown>, Result, unknown>;

/** Gives an answer, and pauses only if it is a promise. */
export function* waitFor<Answer>(answer: Answer | PromiseLike<Answer>): Steps<Answer> {
  const isPromise = typeof (answer as PromiseLike<Answer> | null | undefined)?.then === "function";
  return (isPromise ? yield answer as PromiseLike<Answer> : answer) as Answer;
}

/** Gives a function that runs work, one piece after the other. */
export function createRunner(onError: (error: unknown) => void): (steps: Steps) => void {
  const queue: Steps[] = [];

  function advance(resume: (steps: Steps) => IteratorResult<PromiseLike<unknown>, void>): void {
    try {
      const step = resume(queue[0]!);
      if (!step.done) {
        step.value.then(
          (answer) => advance((steps) => steps.next(answer)),
          (error: unknown) => advance((steps) => steps.throw(error)),
        );
        return;
      }
    } catch (error) {
      onError(error);
    }
    queue.shift();
    if (queue.length) advance((steps) => steps.next());
  }

  return (steps) => {
    if (queue.push(steps) === 1) advance(() => steps.next());
  };
}
