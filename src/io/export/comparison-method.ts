import { counted } from '../../common/wording'
import type { FlowSettings } from '../../contract/comparison'
import type { AskingLimits } from '../../contract/lists'

/** The bans and filters that a comparison kept to, as plain text. */
export function limitsInWords({
  genres,
  fromYear,
  toYear,
  minCandidateRatings,
  ban,
}: AskingLimits = {}): string[] {
  return [
    genres?.length && `only ${genres.join(' or ')}`,
    fromYear !== undefined && `from ${fromYear}`,
    toYear !== undefined && `up to ${toYear}`,
    minCandidateRatings && `rated at least ${counted(minCandidateRatings, 'time')}`,
    ban?.length && `${counted(new Set(ban).size, 'item')} banned`,
  ].filter((limit) => typeof limit === 'string')
}

function answering({ favourites, pageSize, overlook }: FlowSettings): string {
  return [
    favourites &&
      `They first name ${counted(favourites, 'like')} from the rest, drawn at random, or as many as they have. Those are never asked.`,
    pageSize
      ? `On each page of ${pageSize} they pick the likes that are not hidden, and pass over everything else.`
      : 'They answer from the rest, and say “not seen” of anything hidden or unrated.',
    overlook && `They miss each such like with a chance of ${overlook}.`,
  ]
    .filter(Boolean)
    .join(' ')
}

/** The report's account of the test and its measures. */
export function methodOf(flow: FlowSettings = {}): string {
  const unanswered = flow.pageSize ? 'shown and not picked' : 'asked and not seen'
  const answered = flow.pageSize
    ? '<dt>Picked</dt><dd>How many of the items on the pages a newcomer picked.</dd>'
    : '<dt>Answered</dt><dd>How many of the asked items a newcomer had seen.</dd>'
  return `<ol>
<li>A fifth of the users are set aside as newcomers. Questions are chosen, and the predictor is trained, on the other users only.</li>
<li>A quarter of each newcomer’s ratings are hidden, the same quarter for every method. ${answering(flow)}</li>
<li>One predictor, the same for every method, ranks all items but those that the newcomer could have answered, at an adventure of ${flow.adventure ?? 0}.</li>
<li>An item that was ${unanswered} is scored from the other answers only, so that no method is punished for asking about popular items.</li>
</ol>
<dl>
<dt>NDCG@10</dt><dd>How many hidden likes are in the top ten, and how high: 1 is a perfect list.</dd>
<dt>Recall@10</dt><dd>The share of a newcomer’s hidden likes that are in the top ten.</dd>
<dt>Accuracy</dt><dd>The share of a newcomer’s hidden likes and dislikes that the predictor tells apart.</dd>
${answered}
<dt>Screens, taps, shown</dt><dd>What the interview costs a newcomer, on average. A card is one screen and one tap. A page is one screen, with a tap for each pick, and so are the favourites, though typing one takes longer. Shown counts the items on cards and pages.</dd>
<dt>Ψ</dt><dd>Guillory and Bilmes’ measure of how well a list covers the training users’ like/dislike hypergraph. The adaptive interview has no one list, and so no Ψ.</dd>
<dt>Intervals</dt><dd>Student’s t over the newcomers, for this one split, not adjusted for the number of comparisons.</dd>
</dl>`
}
