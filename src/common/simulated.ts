/** Goes with every result on the demo, which may be read far from the screen that says what the demo is. */
export const SIMULATED_NOTICE = 'The raters are simulated, so these results say nothing of real people.'

/** Changes with the films or the simulation, so that a stored demo tells which made it. */
export const DEMO_SOURCE = 'Simulated people, third edition'

export const isCurrentDemo = ({ simulated, source }: { simulated: boolean; source: string }): boolean =>
  simulated && source === DEMO_SOURCE
