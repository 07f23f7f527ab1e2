import { toCsv } from '../../common/csv'
import type { Words } from '../../common/words'
import type { Comparison, ComparisonSettings, Difference } from '../../contract/comparison'
import { judgedRows } from '../judged-rows'
import { DEFAULT_PREDICTOR } from '../../model/predictors/registry'
import { type Measure, MEASURES } from './measures'
import { isBest } from '../rows'
import { limitsInWords } from './html/method'

export type ComparedData = Pick<ComparisonSettings, 'dataset' | 'simulated'> & { words?: Words }

/** Each row repeats what made the comparison, so that the file is one plain table. */
export function comparisonCsv(comparison: Comparison, { dataset, simulated }: ComparedData): string {
  const { split, seed, settings, groups, best } = comparison
  const provenance = {
    dataset,
    simulated,
    split,
    seed,
    min_ratings: settings?.minRatings,
    neutral: settings?.neutral,
  }
  const flow = {
    favourites: settings?.favourites,
    page_size: settings?.pageSize,
    overlook: settings?.overlook,
    adventure: settings?.adventure,
    limits: limitsInWords(settings).join('; '),
  }
  const test = {
    predictor:
      settings?.predictorCommand === undefined ? (settings?.predictor ?? DEFAULT_PREDICTOR) : undefined,
    predictor_command: settings?.predictorCommand,
    cut_off: comparison.cutOff,
    no_questions_ndcg: comparison.noQuestions,
    no_questions_no_hit: comparison.noQuestionsNoHit,
    no_questions_light_raters: groups?.lightRaters.noQuestions,
    no_questions_niche_tastes: groups?.nicheTastes.noQuestions,
  }
  const versusColumns = (measure: string) =>
    ['difference', 'difference_low', 'difference_high'].map((part) => `${measure}_${part}`)
  const versus = (paired: Difference | null) => [paired?.difference, paired?.low, paired?.high]
  const measures: Measure[] = Object.values(MEASURES)
  return toCsv(
    [
      ...['method', 'label', 'budget', 'asked', 'psi', 'psi_cut', 'psi_size'],
      ...['ndcg', 'ndcg_low', 'ndcg_high', 'recall', 'accuracy', 'answered'],
      ...Object.keys(MEASURES).flatMap(versusColumns),
      ...Object.keys(provenance),
      ...['screens', 'taps', 'shown', ...Object.keys(flow)],
      ...['flow', 'best', 'advantaged', ...Object.keys(MEASURES).map((measure) => `${measure}_clear`)],
      ...['no_like', 'no_hit', 'light_raters', 'niche_tastes', ...Object.keys(test)],
    ],
    judgedRows(comparison).map((row) => [
      ...[row.method, row.label, row.budget, row.asked, row.psi?.value, row.psi?.cut, row.psi?.size],
      ...[row.ndcg, row.ndcgInterval.low, row.ndcgInterval.high, row.recall, row.accuracy, row.answered],
      ...measures.flatMap((measure) => versus(measure.versus(row))),
      ...Object.values(provenance),
      ...[row.screens, row.taps, row.shown, ...Object.values(flow)],
      ...[row.flow, best === undefined ? undefined : isBest(comparison, row), row.advantaged ?? false],
      ...measures.map((measure) => measure.versus(row)?.clear),
      ...[row.noLike, row.noHit, row.lightRaters, row.nicheTastes, ...Object.values(test)],
    ]),
  )
}
