// State that outlives a view, and results that do not outlive their inputs.

import { createContext } from "preact";
import { useContext, useEffect, useReducer } from "preact/hooks";
import { type Desk, messageOf } from "./desk";
import { Cancelled } from "./engine";

export const DeskContext = createContext<Desk | null>(null);

export function useDesk(): Desk {
  const desk = useContext(DeskContext);
  if (!desk) {
    throw new Error("a view stands outside the page");
  }
  return desk;
}

/** A value that is still there when the user comes back to its view. Views that use one `name` share it. */
export function useKept<Value>(name: string, initial: Value): [Value, (value: Value) => void] {
  const desk = useDesk();
  const set = (value: Value): void => {
    desk.kept.set(name, value);
    desk.onChange();
  };
  return [desk.kept.has(name) ? (desk.kept.get(name) as Value) : initial, set];
}

export interface Job<Result> {
  result?: Result;
  error?: string;
  isCancelled?: boolean;
  isRunning?: boolean;
  run(): void;
}

/**
 * A job that runs when the user asks. Its outcome is kept under `choices`, which has all that it depends on, and is shown
 * only while those stay the same. So no result can stand beside choices that did not make it.
 */
export function useJob<Result>(name: string, choices: unknown[], work: () => Promise<Result>): Job<Result> {
  const [desk, key] = [useDesk(), JSON.stringify(choices)];
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  type Outcome = Omit<Job<Result>, "run"> & { key: string };
  const kept = desk.kept.get(name) as Outcome | undefined;
  if (kept && kept.key !== key) {
    desk.kept.delete(name);
  }
  const run = (): void => {
    const running: Outcome = { key, isRunning: true };
    const end = (outcome: Omit<Outcome, "key">): void => {
      if (desk.kept.get(name) === running) {
        desk.kept.set(name, { key, ...outcome });
        desk.onChange();
      }
    };
    desk.kept.set(name, running);
    redraw(undefined);
    work().then(
      (result) => end({ result }),
      (error) => end(error instanceof Cancelled ? { isCancelled: true } : { error: messageOf(error) }),
    );
  };
  return { ...(kept?.key === key ? kept : {}), run };
}

/** As `useJob`, for what a view shows without being asked. */
export function useAnswer<Result>(
  name: string,
  choices: unknown[],
  work: () => Promise<Result>,
): Job<Result> {
  const job = useJob(name, choices, work);
  const isDue = !("key" in job);
  useEffect(() => {
    if (isDue) {
      job.run();
    }
  });
  return { ...job, isRunning: isDue || job.isRunning === true };
}
