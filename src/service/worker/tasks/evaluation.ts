import { isDeepStrictEqual } from 'node:util'
import { concerns, type Unformatted } from '../../../common/message'
import type { Monitor } from '../../../common/monitor'
import { type Comparison, OFFER_LIMITS, type OwnCommands, type Replay } from '../../../contract/comparison'
import type { AskingLimits } from '../../../contract/lists'
import type { InputOf } from '../../../contract/operations'
import { checkReplay } from '../../../compare/request'
import type { OwnList } from '../../../compare/own-lists'
import { type Design, designComparison } from '../../../compare/design'
import { replay } from '../../../compare/replay'
import { runComparison, type StartOwn } from '../../../compare/run'
import { readRatingsFile } from '../../../data/ratings/read-ratings'
import type { RatingsTable } from '../../../model/ratings/table'
import type { Catalogue } from '../catalogue'
import { allowedBy } from '../limits'
import type { FileRef, ListRef, On } from '../data-ref'
import { withEvaluators } from './evaluators'
import { listedIds } from './lists'
import { openWorkspace, skippedWarning, type Workspace } from '../workspace'
import { startPrograms } from '../../own-program/start'

export type ChosenList = Pick<OwnList, 'ids' | 'savedAt'>
type CompareInput = Omit<InputOf<'compare.run'>, 'data' | 'lists'> &
  OwnCommands & {
    lists: { name: string; list: ListRef }[]
    /** Each saved list that a method chose from this data set, the newest first. */
    chosen: ChosenList[]
  }
type ReplayInput = Omit<InputOf<'compare.replay'>, 'data' | 'newcomers'> & { newcomers: FileRef }

/** The limits that are set. */
function limitsIn(settings: AskingLimits): AskingLimits {
  const limits = Object.keys(OFFER_LIMITS).map((key) => [key, settings[key as keyof AskingLimits]])
  return Object.fromEntries(limits.filter(([, value]) => value !== undefined))
}

/** The ids that the limits allow, of which there must be `least`. Nothing where there are no limits. */
function allowedIdsOf(catalogue: Catalogue, limits: AskingLimits, least: number): Set<string> | undefined {
  if (Object.keys(limits).length === 0) return undefined
  const allowed = allowedBy(catalogue, limits, least)
  return new Set(catalogue.table.items.flatMap(({ id }, index) => (allowed[index] ? id : [])))
}

/** With the user's own recommender and method, if they are named. */
function run(design: Design, commands: OwnCommands, monitor: Monitor) {
  // The program's side calls it only to hear of a cancel, which must not set the progress back.
  let furthest = 0
  const rising: Monitor = (fraction, stage) => monitor((furthest = Math.max(furthest, fraction)), stage)
  const startOwn: StartOwn = (split, step) => startPrograms(commands, split, step, design.request.adventure)
  return withEvaluators(design, (delegates) => runComparison(design, delegates, startOwn, rising))
}

export async function compare(
  workspace: Workspace,
  { chosen, ...settings }: CompareInput,
  monitor: Monitor,
): Promise<Comparison> {
  const { catalogue, data } = workspace
  const lists = []
  const guesses: string[] = []
  for (const { name, list } of settings.lists)
    lists.push({
      name,
      ids: await listedIds(catalogue, list, (guess) => guesses.push(guess), data.origin.encoding),
    })
  const { name: dataset, simulated, minRatings } = data
  const limits = limitsIn(settings)
  const allowedIds = allowedIdsOf(catalogue, limits, 1)
  const times = settings.split === 'time' ? workspace.times() : undefined
  const withOrigin = (list: OwnList): OwnList => {
    const first = chosen.findLast(({ ids }) => isDeepStrictEqual(new Set(ids), new Set(list.ids)))
    return { ...list, advantaged: first !== undefined, savedAt: first?.savedAt }
  }
  monitor(0, 'Setting newcomers aside')
  const options = { ...settings, lists: lists.map(withOrigin), minRatings, allowedIds }
  const design = designComparison({ ...catalogue.table, times }, options)
  const findings = await run(design, settings, monitor)
  const { scale, since } = catalogue.table.report
  return {
    ...findings,
    notes: [...guesses, ...findings.notes],
    settings: {
      dataset,
      simulated,
      minRatings,
      neutral: scale.neutral,
      since,
      ...design.request,
      lists,
      ...limits,
    },
  }
}

/** A few newcomers may use too little of a scale to show its middle. Words and bare likes have their own. */
async function readNewcomers(file: FileRef, data: RatingsTable, monitor: Monitor): Promise<RatingsTable> {
  const { table: newcomers, isInNumbers } = await readRatingsFile(file.path, file, monitor)
  const { matrix, report } = newcomers
  const [{ min, max, neutral }, known] = [report.scale, data.report.scale]
  if (!isInNumbers) return newcomers

  // Warnings about their own neutral are settled here; the others stand.
  const others = report.warnings.filter((warning) => !concerns(warning, 'neutral'))
  const span = `The newcomers' ratings run from ${min} to ${max}`
  if (min < known.min || max > known.max) {
    const warning = `${span}, and the data's from ${known.min} to ${known.max}. Their neutral was taken as ${neutral}.`
    return {
      ...newcomers,
      report: { ...report, warnings: neutral === known.neutral ? others : [...others, warning] },
    }
  }
  const mayBeThumbs = max === 1 && known.neutral >= 1
  const warnings = mayBeThumbs
    ? [`${span}, so by the data's neutral of ${known.neutral} none is a like.`]
    : []
  return {
    ...newcomers,
    matrix: { ...matrix, neutral: data.matrix.neutral },
    report: { ...report, warnings: [...others, ...warnings] },
  }
}

export async function replayNewcomers(
  { data, newcomers, ...settings }: On<ReplayInput>,
  monitor: Monitor,
): Promise<Unformatted<Replay>> {
  checkReplay(settings)
  const workspace = await openWorkspace(data, monitor)
  const { table } = workspace.catalogue
  const allowedIds = allowedIdsOf(workspace.catalogue, limitsIn(settings), settings.budget || 1)
  const answers = await readNewcomers(newcomers, table, monitor)
  const result = replay(
    table,
    answers,
    { ...settings, minRatings: data.minRatings, resources: workspace.resources(), allowedIds },
    monitor,
  )
  return {
    ...result,
    warnings: [...result.warnings, ...answers.report.warnings, ...skippedWarning(answers.report)],
  }
}
