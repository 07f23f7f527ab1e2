import { columnKeyed } from '../tables/column-names'

/** Columns' names as `nameKey` spells them, with spaces between. Those that a file has count, in this order. */
type Names = string
/** Holds for a row whose cell in one of these columns fits. */
export type RowRule = [Names, RegExp]

/** What is particular to one person's export. The usual names of columns stand in for what it leaves out. */
export interface HistoryFormat {
  columns?: Partial<Record<'title' | 'year' | 'editionYear' | 'imdb' | 'episodeImdb' | 'time', Names>>
  /** The site says what the scale is. The ratings cannot: a harsh critic's 5 of 10 is no like. */
  scales?: { column?: Names; top: number; neutral: number }[]
  /** The files of a whole export that tell what was seen, from the weakest word on an item to the strongest. */
  files?: RegExp[]
  /** The file of a whole export that holds its watchlist. */
  watchlist?: RegExp
  /** One account's export may hold this many people, and is a history all the same. */
  mostProfiles?: number
  /** The file in which a row without a rating is a like. */
  hearts?: RegExp
  /** With one of these columns it is a list, whose rows count only if they are rated. */
  list?: Names
  /** Rows that are left out unless they are rated, such as trailers. */
  unseen?: RowRule[]
  /** Rows that bear the title and id of their series. */
  episodes?: RowRule[]
  /** Rows that may share a movie's title and year. */
  notMovies?: RowRule[]
}

interface KnownExport {
  site: string
  /** Its header has a name from each of these and, with `width`, no more columns than that. */
  marks?: Names[]
  width?: number
  /** For many people's ratings: the columns that have no usual name. */
  ratings?: Record<'user' | 'rating', Names>
  history?: HistoryFormat
}

const OF_FIVE = { top: 5, neutral: 3 }
const OF_TEN = { top: 10, neutral: 6 }
const FILLED = /^(?!(0|0\.0|null|n\/?a)$)./i
const NETFLIX_EPISODE: RowRule = [
  'title',
  /: ((limited |mini)?series|season|staffel|saison|temporada)( \d+)?: /i,
]

export const FOR_LATER =
  /(^|[",] ?)(((want|plan)[\W_]?)?to[\W_]?(read|watch|play)|(watch|wish)[\W_]?list|plann(ed|ing))($|[",])/i

/** What holds for every history, whoever wrote it. */
export const ANY_HISTORY = {
  forLater: [['exclusiveshelf shelf shelves bookshelves readstatus mystatus status', FOR_LATER]],
  episodes: [
    ['episode episodenumber episodetitle seasonnumber', FILLED],
    ['type', /^(episode|season)$/i],
  ],
  notMovies: [['titletype', /s[eé]rie|[eé]pisod|folge|game|gioco|spiel$|juego|jeu|podcast/i]],
} satisfies Record<string, RowRule[]>

/** The first that fits a file describes it. */
export const KNOWN_EXPORTS: KnownExport[] = [
  { site: 'Letterboxd', marks: ['rating10'], history: { scales: [OF_TEN] } },
  {
    site: 'Letterboxd',
    marks: ['letterboxduri'],
    history: {
      scales: [OF_FIVE],
      files: [/^watched\.csv$/, /^diary\.csv$/, /^likes\/films\.csv$/, /^ratings\.csv$/],
      watchlist: /^watchlist\.csv$/,
      hearts: /^films\.csv$/,
    },
  },
  { site: 'IMDb', marks: ['const'], history: { scales: [OF_TEN], list: 'position' } },
  {
    site: 'Trakt',
    marks: ['traktrating traktid movieidstrakt movieidsimdb showidstrakt showidsimdb'],
    history: {
      columns: {
        title: 'title movietitle showtitle',
        year: 'year movieyear showyear',
        imdb: 'imdbid movieidsimdb showidsimdb',
        episodeImdb: 'episodeimdbid episodeidsimdb',
        time: 'ratedat watchedat lastwatchedat',
      },
      scales: [OF_TEN],
      files: ['watched-history', 'watched-movies', 'ratings-shows', 'ratings-movies'].map(
        (name) => new RegExp(String.raw`^(\.\./\w+/)?${name}(-\d+)?\.json$`),
      ),
      watchlist: /^(\.\.\/lists\/|lists-)?watchlist(-\d+)?\.json$/,
      list: 'listedat collectedat lastcollectedat',
      notMovies: [
        ['type', /^show$/],
        ['showtitle', FILLED],
      ],
    },
  },
  {
    site: 'Netflix',
    marks: ['titlename', 'thumbsvalue starvalue'],
    history: {
      columns: { title: 'titlename', time: 'eventutcts' },
      mostProfiles: 5,
      // Down, up and two up. Stars are from before there were thumbs.
      scales: [
        { column: 'thumbsvalue', top: 3, neutral: 1.5 },
        { column: 'starvalue', ...OF_FIVE },
      ],
    },
  },
  {
    site: 'Netflix',
    marks: ['title', 'supplementalvideotype'],
    history: {
      files: [/^viewingactivity\.csv$/],
      mostProfiles: 5,
      // Trailers, and what was stopped within five minutes.
      unseen: [
        ['supplementalvideotype', FILLED],
        ['duration', /^0?0:0[0-4]:/],
      ],
      episodes: [NETFLIX_EPISODE],
    },
  },
  { site: 'Netflix', marks: ['title', 'date'], width: 2, history: { episodes: [NETFLIX_EPISODE] } },
  {
    site: 'Goodreads',
    marks: ['myrating', 'exclusiveshelf bookshelves'],
    history: { columns: { editionYear: 'yearpublished', time: 'dateread dateadded' }, scales: [OF_FIVE] },
  },
  {
    site: 'Steam',
    marks: ['authorsteamid steamid', 'votedup recommended'],
    ratings: { user: 'authorsteamid steamid', rating: 'votedup recommended' },
  },
  { site: 'Steam', marks: ['name', 'playtimeforever'], history: { unseen: [['playtimeforever', /^0$/]] } },
  { site: 'any other', marks: ['yourrating'], history: {} },
]

export const columnsCalled = (header: string[], names: Names = ''): number[] =>
  names ? names.split(' ').flatMap((name) => columnKeyed(header, new RegExp(`^${name}$`)) ?? []) : []

export const exportWithHeader = (header: string[]): KnownExport | undefined =>
  KNOWN_EXPORTS.find(
    ({ marks, width = Infinity }) =>
      header.length <= width && marks?.every((names) => columnsCalled(header, names).length > 0),
  )
