/** Takes back the last step that still stands, or the last that answers something. */
export interface Undo {
  kind: 'undo' | 'undo-answer'
}

export const isAnswering = ({ kind }: { kind: string }): boolean =>
  kind === 'answer' || kind === 'page' || kind === 'favourites-done'

/**
 * The steps that no undo took back. A session's log and a participant's are only ever added to, so a step keeps its
 * identity for good, and an undo hides nothing from a researcher.
 */
export function standing<Step extends { kind: string }>(log: readonly Step[]): Exclude<Step, Undo>[] {
  const steps: Step[] = []
  for (const step of log) {
    if (step.kind === 'undo') steps.pop()
    else if (step.kind === 'undo-answer') steps.splice(steps.findLastIndex(isAnswering), 1)
    else steps.push(step)
  }
  return steps as Exclude<Step, Undo>[]
}
