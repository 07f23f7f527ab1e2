import { toCsv } from '../../common/csv'
import type { Comparison, Difference } from '../../contract/comparison'
import { DEFAULT_PREDICTOR } from '../../model/predictors/registry'
import { isBest, judgedRows } from '../rows'
import { limitsInWords } from './explanations'
import { MEASURES } from './measures'

/** Each row repeats what made the comparison, so that the file is one plain table. */
export function comparisonCsv(comparison: Comparison): string {
  const { split, seed, settings, groups, best } = comparison
  const { dataset, simulated, minRatings, neutral } = settings
  const provenance = { dataset, simulated, split, seed, min_ratings: minRatings, neutral }
  const flow = {
    favourites: settings.favourites,
    page_size: settings.pageSize,
    overlook: settings.overlook,
    adventure: settings.adventure,
    limits: limitsInWords(settings).join('; '),
  }
  const test = {
    predictor:
      settings.predictorCommand === undefined ? (settings.predictor ?? DEFAULT_PREDICTOR) : undefined,
    predictor_command: settings.predictorCommand,
    cut_off: comparison.cutOff,
    no_questions_ndcg: comparison.noQuestions,
    no_questions_no_hit: comparison.noQuestionsNoHit,
    no_questions_light_raters: groups.lightRaters.noQuestions,
    no_questions_niche_tastes: groups.nicheTastes.noQuestions,
  }
  const tail = {
    no_questions_rare_favourites: groups.rareFavourites.noQuestions,
    no_questions_new_items: groups.newItems.noQuestions,
    rare_favourites_newcomers: groups.rareFavourites.newcomers,
    new_items_newcomers: groups.newItems.newcomers,
  }
  const versusColumns = (key: string) => ['', '_low', '_high'].map((end) => `${key}_difference${end}`)
  const versus = (paired: Difference | null) => [paired?.difference, paired?.low, paired?.high]
  return toCsv(
    [
      ...['method', 'label', 'budget', 'asked', 'psi', 'psi_cut', 'psi_size'],
      ...['ndcg', 'ndcg_low', 'ndcg_high', 'recall', 'accuracy', 'answered'],
      ...MEASURES.flatMap(({ key }) => versusColumns(key)),
      ...Object.keys(provenance),
      ...['screens', 'taps', 'shown', ...Object.keys(flow)],
      ...['flow', 'best', 'advantaged', ...MEASURES.map(({ key }) => `${key}_clear`)],
      ...['no_like', 'no_hit', 'light_raters', 'niche_tastes', ...Object.keys(test)],
      ...['rare_favourites', 'new_items', ...Object.keys(tail)],
      ...['repeats', 'folds', 'method_command'],
    ],
    judgedRows(comparison).map((row) => [
      ...[row.method, row.label, row.budget, row.asked, row.psi?.value, row.psi?.cut, row.psi?.size],
      ...[row.ndcg, row.ndcgInterval.low, row.ndcgInterval.high, row.recall, row.accuracy, row.answered],
      ...MEASURES.flatMap((measure) => versus(row[measure.versus])),
      ...Object.values(provenance),
      ...[row.screens, row.taps, row.shown, ...Object.values(flow)],
      ...[row.flow, best === undefined ? undefined : isBest(comparison, row), row.advantaged ?? false],
      ...MEASURES.map((measure) => row[measure.versus]?.clear),
      ...[row.noLike, row.noHit, row.lightRaters, row.nicheTastes, ...Object.values(test)],
      ...[row.rareFavourites, row.newItems, ...Object.values(tail)],
      ...[row.repeats, comparison.folds, settings.methodCommand],
    ]),
  )
}
