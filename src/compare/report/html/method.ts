import { escapeMarkup } from '../../../common/escape'
import { counted } from '../../../common/wording'
import type { Vocabulary } from '../../../common/words'
import type { Comparison } from '../../../contract/comparison'
import { FLOW_LABELS, FLOWS_ABOUT, formatsOf } from '../../flows'
import { commandOf, ownMethodInWords, recommenderInWords } from '../explanations'
import { measuresOf, REPEATS } from '../measures'
import { isListMethod } from '../../../interview/methods/registry'

const sentences = (...parts: unknown[]) => parts.filter(Boolean).join(' ')

export const definitions = (terms: string[][]): string =>
  `<dl>\n${terms.map(([term, meaning]) => `<dt>${term}</dt><dd>${meaning}</dd>`).join('\n')}\n</dl>`

function settingAside({ split, cutOff, folds }: Comparison): string {
  if (folds > 1)
    return `The users are dealt at random into ${folds} folds, and each fold in turn is set aside as newcomers. Questions are chosen, and the predictor is trained, afresh for each fold and on the other users only. Ψ is that of the first fold’s list.`
  if (split !== 'time')
    return `A fifth of the users, ${split === 'seeded' ? 'drawn at random' : 'those whose id divides by five'}, are set aside as newcomers. Questions are chosen, and the predictor is trained, on the other users only.`
  const when = cutOff ? `, on ${escapeMarkup(cutOff.slice(0, 10))}` : ''
  return `About a fifth of the users, those who joined last by the time of their first rating, are the newcomers. Questions are chosen, and the predictor is trained, only on ratings from before the first of them joined${when}. Items that came later have no ratings there, and are known by their attributes alone.`
}

function answering({ settings }: Comparison, verb: string): string {
  const { flows, favourites = 0, pageSize, overlook } = settings
  const { hasCards, hasPages, hasFavourites } = formatsOf(settings)
  return sentences(
    hasFavourites &&
      `${flows ? 'Where a flow has favourites, they' : 'They'} first name ${counted(favourites, 'like')} from the rest, drawn at random, or as many as they have. Those are never asked.`,
    hasCards && `On cards they answer from the rest, and say “not ${verb}” of anything hidden or unrated.`,
    hasPages &&
      `On each page of ${pageSize} they pick the likes that are not hidden, and pass over everything else.`,
    hasPages && (overlook ? `They miss each such like with a chance of ${overlook}.` : 'They miss none.'),
  )
}

function adaptsByAnother({ settings }: Comparison): boolean {
  if ((settings.predictor ?? settings.predictorCommand) === undefined) return false
  return !settings.methods.every(isListMethod) || Boolean(settings.flows?.includes('page-then-adaptive'))
}

/** The report's account of the test and its measures. */
export function methodOf(comparison: Comparison, words: Vocabulary): string {
  const [verb, many, AnItem] = [words.verb, words.many, words.AnItem].map(escapeMarkup)
  const { settings } = comparison
  const { hasCards, hasPages } = formatsOf(settings)
  const unanswered = [hasCards && `called “not ${verb}”`, hasPages && 'passed over'].filter(Boolean)
  const scoringOfUnanswered =
    settings.predictorCommand === undefined
      ? `It is scored from the other answers only, so that no method is punished for asking about popular ${many}.`
      : `If your program ranks it lower for that, methods that ask about popular ${many} score lower too.`
  const steps = [
    settingAside(comparison),
    `A quarter of each newcomer’s ratings are hidden, the same quarter for every method. ${answering(comparison, verb)}`,
    `Favourites and hidden likes come from the whole catalogue. Only fixed lists and Ψ keep to the ${many} with the minimum of ratings.`,
    `All ${many} but those that the newcomer could have answered are then ranked, for every method alike, by ${escapeMarkup(recommenderInWords(comparison))}. The adventure runs from 0, the safest picks, to 1, the least obvious.`,
    ...ownMethodInWords(comparison).map(escapeMarkup),
    adaptsByAnother(comparison) &&
      'Adaptive cards and pages are still chosen by Icebreaker’s own default model.',
    unanswered.length > 0 &&
      `${AnItem} that was ${unanswered.join(' or ')} can be a hidden like. ${scoringOfUnanswered}`,
    `Each row is set against the most-rated list of the same length${settings.flows ? ' in the same flow' : ''}, newcomer by newcomer. Intervals are from Student’s t, over the newcomers, and each stands alone. A difference is called clear only if it holds at 5% after Holm’s correction for all the comparisons of that measure.`,
  ].filter(Boolean)
  return `<ol>\n${steps.map((step) => `<li>${step}</li>`).join('\n')}\n</ol>\n${definitions([
    ...(settings.flows ?? []).map((flow) => [FLOW_LABELS[flow], FLOWS_ABOUT[flow]]),
    ...measuresOf(comparison).map(({ label, about }) => [label, about]),
    ...(hasPages ? [[REPEATS.label, REPEATS.about]] : []),
    [
      'Screens, taps, shown',
      'What the interview costs a newcomer, on average. A card is one screen and one tap. A page is one screen, with a tap for each pick, and so are the favourites, though typing one takes longer. Shown counts the items on cards and pages.',
    ],
    [
      'Ψ',
      'Guillory and Bilmes’ measure of how well a list covers the training users’ like/dislike hypergraph. The adaptive interview has no one list, and so no Ψ.',
    ],
  ])}`
}

export function repeating(comparison: Comparison): string {
  const lists = comparison.settings.lists.map(
    ({ name, ids }) =>
      `<details><summary>“${escapeMarkup(name)}” is a saved list or a file, with these ${counted(ids.length, 'id')}</summary><pre>${escapeMarkup(ids.join('\n'))}</pre></details>`,
  )
  return `<h2>Run it again</h2>
<pre><code>${escapeMarkup(commandOf(comparison))}</code></pre>
<p class="quiet">If the ratings came from a file and not a stored data set, give its path, and any flags that it was read with.</p>
${lists.join('\n')}`
}
